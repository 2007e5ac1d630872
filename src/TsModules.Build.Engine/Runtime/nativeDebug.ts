// Writes a page's tags under TsModulesFormat=Esm: those of the minified files, or under ?debug those of the readable ones.
document.write(ownScript.getAttribute(isDebug ? "data-debug" : "data-release")!);
