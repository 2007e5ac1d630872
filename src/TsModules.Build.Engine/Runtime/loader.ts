// The default loader: the registry, with the site's modules and libraries to fetch from.

var textPrefix = "text!";

function positionOf(id: string): number | undefined {
    var position = own(site.ids, id);
    return position === undefined ? own(site.modules, id.split("/")[0]) : position;
}

/** The site path of a path that is relative, starts with a module's name, or is a site path already. */
function toSitePath(path: string, from: string): string {
    function inFolder(id: string): string {
        var name = id.split("/")[0], position = own(site.modules, name);
        return position === undefined ? id : decodeURIComponent(site.items[position].folder!) + id.slice(name.length + 1);
    }
    return path[0] === "." ? joinId(path, inFolder(from)) : inFolder(path);
}

function urlOfPath(path: string): string {
    return path.replace(/[^\/]+/g, encodeURIComponent);
}

function loadPosition(position: number, done: Done): void {
    whenParsed(function () {
        loadItems(sequenceOf(position), runScripts, done);
    });
}

function loadText(id: string, done: Done): void {
    var url = urlOfPath(id.slice(textPrefix.length));

    // A page on the disk may not read files, but it may run them, so the build gives such texts a script.
    if (location.protocol === "file:")
        return addOnce("script", url + ".text.js", done);
    fetchText(absolute(url), function (error, text) {
        if (!error)
            pageRegistry.define(id, [], text);
        done(error);
    });
}

var pageHost: RegistryHost = {
    resolve: function (id, from) {
        if (id.indexOf(textPrefix) === 0)
            return textPrefix + toSitePath(id.slice(textPrefix.length), from);
        id = joinId(id.replace(/^tsmodules!/, ""), from);
        var position = positionOf(id), item = position === undefined ? undefined : site.items[position];
        return !item || pageRegistry.has(id) ? id : item.id || (id.indexOf("/") < 0 && !(id in site.ids) && item.main) || id.replace(/\.js$/, "");
    },
    fetch: function (id, done) {
        var position = positionOf(id);
        if (id.indexOf(textPrefix) === 0)
            return once(id, loadText.bind(null, id), done);
        return position === undefined ? done() : loadPosition(position, done);
    },
    value: function (id) {
        var position = positionOf(id);
        if (position !== undefined && site.items[position].id)
            return libraryValue(site.items[position]);
        if (own(site.modules, id) === undefined)
            throw unknownModule(id);
        return undefined;
    },
    toUrl: function (path, from) {
        return absolute(urlOfPath(toSitePath(path, from)));
    },
};
var pageRegistry = createRegistry(pageHost);

window.tsModules = {
    define: pageRegistry.define,
    require: pageRegistry.require,
    config: function (config) {
        site = config;
    },
    load: function (name) {
        var position = own(site.modules, name);
        return toPromise(function (done) {
            return position === undefined ? done(unknownModule(name)) : loadPosition(position, done);
        }, function () {
            var main = site.items[position!].main;
            return main && pageRegistry.require("")(main);
        });
    },
};
