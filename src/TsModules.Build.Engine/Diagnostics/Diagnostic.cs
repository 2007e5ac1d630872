namespace TsModules.Build.Engine.Diagnostics;

internal enum Severity
{
    Message,
    Warning,
    Error,
}

/// <summary>A place in a user's file. Lines and columns count from 1; 0 means the whole file.</summary>
internal readonly record struct Location(string File, int Line = 0, int Column = 0)
{
    public static Location None => new("");

    public override string ToString() => Line == 0 ? File : $"{File}({Line},{Column})";
}

/// <summary>One problem: its place, and a text that gives the cause and the fix.</summary>
internal sealed record Diagnostic(string Code, Severity Severity, Location Location, string Text)
{
    /// <summary>Whether <c>NoWarn</c> can silence it. An error that leaves no usable output cannot be silenced.</summary>
    public bool CanSuppress { get; init; } = Severity != Severity.Error;

    public override string ToString() =>
        $"{(Location.File.Length == 0 ? "TsModules" : Location)}: {Severity.ToString().ToLowerInvariant()} {Code}: {Text}";
}
