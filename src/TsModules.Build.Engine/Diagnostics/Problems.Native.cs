namespace TsModules.Build.Engine.Diagnostics;

internal static partial class Problems
{
    private const string OrUseScripts = "or remove TsModulesFormat=Esm";

    public static Diagnostic ExportsAllOfValue(Location at, string id) =>
        Error("TSM2134", at, $"A native module cannot 'export *' from '{id}', because that is no ES module and its names are known only when it runs. List them, as in export {{ a, b }} from \"{id}\".");

    public static Diagnostic RequiresNativeModule(Location at, string id) =>
        Error("TSM2121", at, $"require(\"{id}\") would run that module on the spot, which a browser cannot do with a native module. Import it at the top of the file, or use import(\"{id}\").");

    public static Diagnostic ComputedRequire(Location at) =>
        Warning("TSM2122", at, "With a computed id, require() finds a native module only after import() or require([…]) has fetched it. Use import(id).");

    public static Diagnostic MissingNativeExport(Location at, string name, string id, string? nearest) =>
        Error("TSM2123", at, $"'{id}' has no export '{name}' when it runs, so a browser would refuse this module.{DidYouMean(nearest)} Export a value of that name there, or use 'import type'.");

    public static Diagnostic AssignsToNativeModule(Location at, string name, string id) =>
        Error("TSM2124", at, $"This changes a member of '{name}', but the exports of the native module '{id}' are read-only. Export a function there that makes the change, or an object that holds the value.");

    public static Diagnostic NativeModuleHasNoExports(Location at) =>
        Error("TSM2125", at, "A native module has no 'exports' object. Use an export statement, or 'export ='.");

    public static Diagnostic ImportMetaInGlobalScript(Location at) =>
        Error("TSM2126", at, "import.meta works only in an external module, and this file is a global script. Add 'export {};' to make it a module, or use document.currentScript.src.");

    public static Diagnostic NativeSyntaxInUmd(Location at, string what, string module) =>
        Error("TSM2127", at, $"{what} needs a native module, but this file is also part of the UMD library of '{module}', a classic script. Do without it here, or remove 'umd' from that module.json.");

    public static Diagnostic AwaitInAloneImport(Location at, string script) =>
        Error("TSM2128", at, $"'{script}' stands alone and holds a copy of this file, which cannot wait at its top level there. Export a promise or an async function, and await that in '{script}'.");

    public static Diagnostic NativeModulesAreStrict(Location at) =>
        Warning("TSM2129", at, $"Native modules are always in strict mode, so 'noImplicitUseStrict' does nothing for external modules. Check that they run in strict mode and remove the option, {OrUseScripts}.");

    public static Diagnostic ScriptRunsBeforeModules(Location at, string name, string module, bool isInline) =>
        Error("TSM2130", at, $"This script uses '{name}' at once, but '{module}' gives it only after the page has been parsed, because native modules run then. "
            + $"Add {(isInline ? "type=\"module\"" : "defer")} to this script's tag, {OrUseScripts}.") with
        { CanSuppress = true };

    public static Diagnostic SecondImportMap(Location at) =>
        Warning("TSM2131", at, "This page has an import map of its own beside ours, and a browser that takes only one ignores the second. Move its entries to 'paths' in a module.json, or import them by URL.");

    public static Diagnostic ReadsExportTooEarly(Location at, string name, string other) =>
        Error("TSM2132", at, $"This reads '{name}' while the file loads, but '{other}' has not set it yet, because the two import each other in a circle. Read it inside a function, or move it to a file outside the circle.");

    public static Diagnostic EsmNeedsNewerCompiler(string compiler) =>
        Error("TSM2133", new(compiler), $"TsModulesFormat=Esm needs TypeScript 5.4 or later, and TsModulesCompiler names an older one. Use a newer compiler, {OrUseScripts}.");
}
