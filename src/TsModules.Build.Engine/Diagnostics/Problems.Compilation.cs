namespace TsModules.Build.Engine.Diagnostics;

internal static partial class Problems
{
    public static Diagnostic CompilerMissing(string path) =>
        Error("TSM2001", Location.None, $"There is no TypeScript compiler at '{path}'. Restore the project's packages, or set TsModulesCompiler to a tsc or tsc.js that exists.");

    public static Diagnostic CompilerFailed(string program, string reason) =>
        Error("TSM2002", Location.None, $"The TypeScript compiler ('{program}') did not run to its end: {reason.Trim().TrimEnd('.')}. Check that it runs from a command line; a tsc.js needs Node.js on PATH.");

    public static Diagnostic Es5NeedsOlderCompiler(Location at) =>
        Error("TSM2003", at, "TypeScript 7, the packaged compiler, cannot write ES5. Either raise 'target' to ES2015 or later, which every current browser runs (AngularJS needs 1.5 or later for its classes), "
            + "or install TypeScript 5 or 6 and set TsModulesCompiler to its lib/tsc.js, which runs on Node.js.");

    public static Diagnostic ExtendsNothing(Location at, string path) =>
        Error("TSM2004", at, $"'extends' names '{path}', which does not exist. Correct the path, or install its package.");

    public static Diagnostic ExtendsItself(Location at, string path) =>
        Error("TSM2005", at, $"'extends' leads in a circle through '{path}'. Remove one of the links.");

    public static Diagnostic MissingDependency(Location at, string what, string module, string owner, bool wouldBeCycle) =>
        Error("TSM2006", at, $"{what} belongs to the module '{owner}', which '{module}' does not depend on. " + (wouldBeCycle
            ? $"'{owner}' depends on '{module}', so move this code up into '{owner}', or add '{owner}' to 'lazy' in the module.json of '{module}' and load it first."
            : $"Add '{owner}' to 'dependencies' in the module.json of '{module}'.")) with
        { CanSuppress = true };

    public static Diagnostic UnknownReference(Location at, string path, string? nearest) =>
        Error("TSM2007", at, $"This reference tag names '{path}', which does not exist.{DidYouMean(nearest)} Correct the tag, or remove it.");

    public static Diagnostic UnknownTypesPackage(Location at, string name) =>
        Error("TSM2008", at, $"There are no typings for '{name}'. Install @types/{name}, or remove this entry.");

    public static Diagnostic ReferenceToExternalModule(Location at, string name, string id) =>
        Warning("TSM2009", at, $"This reference tag points at '{name}', an external module. A tag neither loads it nor makes its exports visible. Use an import instead: import {{ … }} from \"{id}\".");

    public static Diagnostic NeedlessNamespace(Location at, string name) =>
        Warning("TSM2010", at, $"This external module exports only the namespace '{name}'. A module is a namespace already, so its users must write x.{name}.y, and it does not merge with other files. "
            + "Export the members directly, or remove 'export' to make it a global namespace.");

    public static Diagnostic InvalidJavaScript(Location at, string reason) =>
        Error("TSM2011", at, $"A browser would refuse this script: {reason.TrimEnd('.')}. Correct it.");

    public static Diagnostic ScriptNotListed(Location at, string name, string file, string module) =>
        Error("TSM2012", at, $"'{name}' is declared in '{file}', which the module '{module}' does not load. Add that file to 'scripts' in its module.json.") with { CanSuppress = true };

    public static Diagnostic SharedOptions(Location at, string module, string first) =>
        Warning("TSM2013", at, $"'{module}' and '{first}' use each other's types through 'lazy', so both are compiled with the tsconfig.json of '{first}'. Give them the same options.");

    public static Diagnostic WorkFolderUnusable(string folder, string reason) =>
        Error("TSM2014", Location.None, $"Cannot use '{folder}' for caches and the compiler's files: {reason.TrimEnd('.')}. Free some disk space, or check the folder's permissions.");

    public static Diagnostic TypesNotChecked(Location at, string module) =>
        Warning("TSM2015", at, $"The compiler checks no types in '{module}' while this old octal syntax is there. Write 0o17 for a number, or \\x1b for a character.");

    /// <summary>The compiler's own message, under its own code.</summary>
    public static Diagnostic FromCompiler(Location at, int code, string text) => Error($"TS{code}", at, text);
}
