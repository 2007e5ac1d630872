namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of <c>TsModulesUpdateRefs</c>.</summary>
internal static partial class Problems
{
    public static Diagnostic CannotUpdateForEditors(string file, string reason) =>
        Error("TSM5701", new(file), $"Cannot update this file for editors: {reason.TrimEnd('.')}. Make it an ordinary, writable text file, and run TsModulesUpdateRefs again.");
}
