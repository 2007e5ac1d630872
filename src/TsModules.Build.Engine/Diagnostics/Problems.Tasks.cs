namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of running the engine. The .NET Standard task compiles this part alone, so it uses nothing from the others.</summary>
internal static partial class Problems
{
    public static Diagnostic RuntimeMissing(IEnumerable<string> tried) =>
        new("TSM5501", Severity.Error, Location.None, $"TsModules.Build needs the .NET 10 runtime or a later one, and none was found (tried {string.Join(", ", tried)}). Install it from https://dotnet.microsoft.com/download, or set DOTNET_ROOT to the folder that holds it. The project itself can keep its target framework.");

    public static Diagnostic Unexpected(string details) =>
        new("TSM5502", Severity.Error, Location.None, $"TsModules.Build failed unexpectedly, which is a fault of the package. Try a rebuild, and please report this: {string.Join(" | ", details.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(12).Select(line => line.Trim()))}");

    public static Diagnostic CannotKeepState(string reason) =>
        new("TSM5503", Severity.Error, Location.None, $"Cannot use the build's intermediate files: {reason.TrimEnd('.')}. Check that the disk has room, and that the folder is writable and not locked by another program.");

    internal static Diagnostic From(Exception exception) =>
        exception is IOException or UnauthorizedAccessException ? CannotKeepState(exception.Message) : Unexpected(exception.ToString());
}
