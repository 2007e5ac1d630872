namespace TsModules.Build.Engine.Diagnostics;

/// <summary>
/// The catalogue of diagnostics: one method a code, one file a stage. A code is permanent.
/// This part holds the problems of reading any file.
/// </summary>
internal static partial class Problems
{
    public static Diagnostic Unreadable(string file, string reason) =>
        Error("TSM1001", new(file), $"Cannot read this file: {reason.TrimEnd('.')}. Check that it exists and that no other program locks it.");

    public static Diagnostic FileTooLarge(string file, long length) =>
        Error("TSM1002", new(file), $"This file has {length / (1024 * 1024)} MB, and the limit for a file that is built is {Limits.TextFileBytes / (1024 * 1024)} MB. Split it, or put it in public/ to copy it as it is.");

    public static Diagnostic GuessedEncoding(Location at, string encoding) =>
        Warning("TSM1003", at, $"This file is not UTF-8 and has no byte-order mark, so it was read as {encoding}. Save it as UTF-8.");

    public static Diagnostic NotText(Location at, string reason) =>
        Error("TSM1004", at, $"This file is not readable text: {reason}. Save it as UTF-8.");

    public static Diagnostic InvalidJson(Location at, string reason) =>
        Error("TSM1005", at, $"This is not valid JSON: {reason.TrimEnd('.')}. Comments and trailing commas are allowed; names and texts need double quotes.");

    public static Diagnostic AmbiguousName(Location at, string name, IEnumerable<string> matches) =>
        Error("TSM1006", at, $"'{name}' is ambiguous: {Quoted(matches, "and")} differ only in letter case, and Windows and macOS cannot hold both. Rename one of them.");

    public static Diagnostic LinkLeavesProject(Location at, string link) =>
        Error("TSM1007", at, $"'{Path.GetFileName(link)}' is reached through a symbolic link that leads out of the project, in a circle or to nothing, so it is not published. Copy the file into the project, or add it as a TsModulesAsset item.");

    public static Diagnostic NestedTooDeeply(Location at, string what, int limit) =>
        Error("TSM1008", at, $"This {what} is nested more than {limit} levels deep, which is the limit. Flatten it.");

    public static Diagnostic ScriptNestedTooDeeply(Location at) =>
        Error("TSM1008", at, $"This script is nested more than {Limits.SyntaxDepth} levels deep, or has more than {Limits.ExpressionOperators} operators in one expression, which are the limits. Flatten it, or split the expression.");

    private static Diagnostic Error(string code, Location at, string text) => new(code, Severity.Error, at, text);

    private static Diagnostic Warning(string code, Location at, string text) => new(code, Severity.Warning, at, text);

    private static string Quoted(IEnumerable<string> names, string conjunction)
    {
        var all = names.Select(name => $"'{name}'").ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    private static string DidYouMean(string? nearest) => nearest is null ? "" : $" Did you mean '{nearest}'?";
}
