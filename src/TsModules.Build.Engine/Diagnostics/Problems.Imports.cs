namespace TsModules.Build.Engine.Diagnostics;

internal static partial class Problems
{
    public static Diagnostic UnresolvedImport(Location at, string id, string? nearest) =>
        Error("TSM2101", at, $"Cannot find '{id}'.{DidYouMean(nearest)} An id is a relative path, 'Module/path', or a library from 'paths', the site's scripts or node_modules.");

    public static Diagnostic LeftToRequireJs(Location at, string id, string? nearest) =>
        Warning("TSM2102", at, $"Cannot find '{id}', so it loads only if your own requirejs.config maps it.{DidYouMean(nearest)} Add it to 'paths' in a module.json to have it checked and published.");

    public static Diagnostic ModuleHasNoMain(Location at, string module) =>
        Error("TSM2103", at, $"The module '{module}' has no main file to import. Import one of its files, as in '{module}/file', or give it a main.ts with exports. Its namespaces need no import.");

    public static Diagnostic ImportsStyleSheet(Location at, string id) =>
        Error("TSM2104", at, $"'{id}' is a style sheet, which a script cannot import. List it under 'styles' in the module.json.");

    public static Diagnostic ImportsLazyModule(Location at, string id, string module) =>
        Error("TSM2105", at, $"'{id}' is in '{module}', which loads only on demand, but this import needs it at once. Use import(\"{id}\") or 'import type', or move '{module}' to 'dependencies'.");

    public static Diagnostic PluginNeedsRequireJs(Location at, string plugin) =>
        Error("TSM2106", at, $"'{plugin}!' is a RequireJS plug-in, and our loader knows only 'text!' and 'json!'. Set TsModulesRequireJs to your require.js.");

    public static Diagnostic ConfiguresRequireJs(Location at) =>
        Warning("TSM2107", at, "This script configures RequireJS, which the site does not load. Set TsModulesRequireJs to your require.js, or move 'paths' and 'shim' into a module.json.");

    public static Diagnostic DuplicateAmdName(Location at, string name, string other) =>
        Error("TSM2108", at, $"This file and '{other}' both take the AMD name '{name}'. Rename one of them.");

    public static Diagnostic PackageFileMissing(Location at, string package, string path, string? nearest) =>
        Error("TSM2109", at, $"The package '{package}' has no script '{path}'.{DidYouMean(nearest)} What follows a package's name is a path in its folder in node_modules.");

    public static Diagnostic NoTextMatches(Location at, string pattern) =>
        Warning("TSM2120", at, $"This computed 'text!' id can name only '{pattern}', and the site has no such file. Check the path and its letter case: it starts at this script's folder.");

    public static Diagnostic NoBrowserFile(Location at, string id) =>
        Error("TSM2110", at, $"'{id}' has no single browser file: it is an ES module or is spread over several files, and we do not bundle packages. "
            + $"Point 'paths' at a global, UMD or AMD build of it, as in \"paths\": {{ \"{id}\": \"scripts/library\" }}, or make such a file once with a bundler.");

    public static Diagnostic LibraryFileMissing(Location at, string id, string path, string? nearest) =>
        Error("TSM2111", at, $"The library '{id}' should be at '{path}', but the project has no such script.{DidYouMean(nearest)} A path starts at the project's folder, and '.js' is optional. A file outside the site's projects and node_modules must be a TsModulesAsset item.");

    public static Diagnostic UnknownShimDependency(Location at, string id, string? nearest) =>
        Error("TSM2112", at, $"This shim needs '{id}', which is not a library of this site.{DidYouMean(nearest)} Add it to 'paths', or install its package.");

    public static Diagnostic LibraryNeedsMissing(Location at, string library, string id) =>
        Error("TSM2113", at, $"The library '{library}' needs '{id}', which is not a library of this site. Add that to 'paths', install its package, or use a build of '{library}' in a single browser file.");

    public static Diagnostic ShimCycle(Location at, IEnumerable<string> path) =>
        Error("TSM2114", at, $"These libraries need each other in a circle: {string.Join(" -> ", path)}. Remove one link from 'shim'.");

    public static Diagnostic LibrarySettingsClash(Location at, string key, string id, string other) =>
        Error("TSM2115", at, $"'{key}' holds for the whole site, and the module '{other}' gives '{id}' another value. Make the two agree, or use another id.");

    public static Diagnostic RequireJsMissing(Location at, string path) =>
        Error("TSM2116", at, $"TsModulesRequireJs is '{path}', but there is no such file in the project or the site. Set it to the path of your require.js.");

    public static Diagnostic RequireJsWithEsm() =>
        Error("TSM2117", Location.None, "TsModulesRequireJs and TsModulesFormat=Esm exclude each other: RequireJS cannot load native modules. Remove one of them.");
}
