namespace TsModules.Build.Engine.Diagnostics;

internal static partial class Problems
{
    public static Diagnostic MinifierFellBack(Location at, string reason) =>
        new("TSM3201", Severity.Message, at, $"Only comments and white space were removed from the code that starts here, because {reason.TrimEnd('.')}. It runs as written and is a little larger; nothing needs to change.");
}
