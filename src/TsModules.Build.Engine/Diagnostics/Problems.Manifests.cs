namespace TsModules.Build.Engine.Diagnostics;

internal static partial class Problems
{
    public static Diagnostic UnknownKey(Location at, string key, string? nearest, IEnumerable<string> keys) =>
        Warning("TSM1201", at, $"'{key}' is not a known key, and is ignored.{DidYouMean(nearest)} The keys are {Quoted(keys, "and")}.");

    public static Diagnostic RepeatedKey(Location at, string key) =>
        Error("TSM1202", at, $"'{key}' is given twice, in the same or another letter case, so it is ambiguous. Merge the two.");

    public static Diagnostic WrongValue(Location at, string what, string expected) =>
        Error("TSM1203", at, $"{what} must be {expected}.");

    public static Diagnostic InvalidModuleName(Location at, string name) =>
        Error("TSM1204", at, $"'{name}' cannot name a module or its folder. Use a name that is a valid file name on Windows, with no slash and no '!'.");

    public static Diagnostic DuplicateModule(Location at, string name, string first, string second) =>
        Error("TSM1205", at, $"Two modules are named '{name}': {first}, and {second}. Rename a folder, or give one of them a 'name'.");

    public static Diagnostic UnknownDependency(Location at, string name, string? nearest) =>
        Error("TSM1206", at, $"'{name}' is not a module or a library of this site.{DidYouMean(nearest)} For a module of another project, reference that project. For a library, add it to 'paths' or install its package.");

    public static Diagnostic UnknownLazyModule(Location at, string name, string? nearest) =>
        Error("TSM1206", at, $"'{name}' is not a module of this site.{DidYouMean(nearest)} For a module of another project, reference that project.");

    public static Diagnostic DependencyCycle(Location at, IEnumerable<string> path) =>
        Error("TSM1207", at, $"These modules depend on each other in a circle: {string.Join(" -> ", path)}. Move what they share into a module of its own, or make one link 'lazy'.");

    public static Diagnostic ManifestNeedsFolder(string file) =>
        Error("TSM1208", new(file), "This manifest's folder holds the whole project, which would all be published. Move it into a folder of its own, such as modules/App.");

    public static Diagnostic TooManyModules(int count) =>
        Error("TSM1209", Location.None, $"The site has {count} modules, and the limit is {Limits.Modules}. Check the TsModule items, or split the site.");

    public static Diagnostic UnknownScript(Location at, string name, string? nearest) =>
        Error("TSM1210", at, $"There is no script '{name}'.{DidYouMean(nearest)} A script is a .ts, .tsx or .js file, named from this file's folder.");

    public static Diagnostic GlobMatchesNothing(Location at, string glob, string kind = "script") =>
        Warning("TSM1211", at, $"'{glob}' matches no {kind}. Correct it, or remove it.");

    public static Diagnostic ScriptListedTwice(Location at, string name) =>
        Warning("TSM1212", at, $"'{name}' is listed twice. It runs once, at its first place. Remove this entry.");

    public static Diagnostic ScriptOfOtherModule(Location at, string name, string owner) =>
        Error("TSM1213", at, $"'{name}' belongs to the module '{owner}', and would run twice. Remove it here, and add '{owner}' to 'dependencies'.");

    public static Diagnostic MainIsNotExternal(Location at, string name) =>
        Error("TSM1214", at, $"'main' must be an external module, but '{name}' has no top-level import or export. Add 'export {{}};' to it, or list it last in 'scripts'.");

    public static Diagnostic OutsideProject(Location at, string name) =>
        Error("TSM1215", at, $"'{name}' lies outside the project, or behind a link that leads out of it, so it is not published. Move it into a module, and depend on that module.");

    public static Diagnostic SameOutput(Location at, IEnumerable<string> names) =>
        Error("TSM1216", at, $"{Quoted(names, "and")} are ambiguous: they differ only in letter case or extension, and would become one file. Rename one of them.");

    public static Diagnostic OverBudget(Location at, string module, long size, long budget, IEnumerable<string> largest) =>
        Error("TSM1217", at, $"The bundle of '{module}' has {size} bytes gzipped, and its budget is {budget}. Its largest files are {Quoted(largest, "and")}. Move code into a lazy module, or raise 'budget'.");

    public static Diagnostic UnknownStyleSheet(Location at, string name, string? nearest) =>
        Error("TSM1218", at, $"There is no style sheet '{name}'.{DidYouMean(nearest)} Name a .css file from this file's folder. For Sass, add a step to TsModulesBuildDependsOn that writes one.");

    public static Diagnostic UmdExportsNothing(Location at, string name, string module) =>
        Error("TSM1219", at, $"The UMD library would have no value: '{module}' has no main file, and declares no '{name}'. Give it a main.ts with exports, or set 'umd' to the name of its namespace.");
}
