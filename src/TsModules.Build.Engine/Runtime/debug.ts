// Writes a page's script tags: the bundles, or under ?debug the per-source files. Written tags block the parser as the page's own would.
(JSON.parse(ownScript.getAttribute(isDebug ? "data-debug" : "data-release")!) as [string, string?][]).forEach(function (entry) {
    var script = document.createElement("script");
    script.setAttribute("src", entry[0]);
    if (entry[1]) {
        script.setAttribute("integrity", entry[1]);
        script.setAttribute("crossorigin", "anonymous");
    }
    document.write(script.outerHTML);
});
