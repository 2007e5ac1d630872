using System.Globalization;

namespace TsModules.Build.Engine.Hosting;

/// <summary>A file that becomes an MSBuild item.</summary>
/// <param name="TargetPath">Its place in the site or the package.</param>
/// <param name="Role">What sets it apart from the other files of the reply, or empty.</param>
internal sealed record ReplyFile(string Path, string TargetPath = "", string Role = "");

/// <summary>What a command tells a task. It reads the same in process and through the tool.</summary>
internal sealed record Reply(IReadOnlyList<Diagnostic> Diagnostics)
{
    private const string End = "end";

    public IReadOnlyList<ReplyFile> Files { get; init; } = [];

    public IReadOnlyList<string> Summary { get; init; } = [];

    /// <summary>Null when the text is not a whole reply, as when the tool was killed.</summary>
    public static Reply? Parse(string text)
    {
        var entries = Entry.Parse(text).ToLookup(entry => entry.Key);
        return !entries.Contains(End) ? null : new([.. entries["diagnostic"].Select(ToDiagnostic)])
        {
            Files = [.. entries["file"].Select(entry => new ReplyFile(entry[0], entry[1], entry[2]))],
            Summary = [.. entries["summary"].Select(entry => entry.Value)],
        };
    }

    public static Entry ToEntry(Diagnostic diagnostic) => new(
        "diagnostic", diagnostic.Code, Text((int)diagnostic.Severity), diagnostic.Location.File ?? "", Text(diagnostic.Location.Line), Text(diagnostic.Location.Column), diagnostic.Text);

    public static Diagnostic ToDiagnostic(Entry entry) => new(entry[0], (Severity)Number(entry[1]), new(entry[2], Number(entry[3]), Number(entry[4])), entry[5]);

    public string Format() => Entry.Format(
    [
        .. Diagnostics.Select(ToEntry),
        .. Files.Select(file => new Entry("file", file.Path, file.TargetPath, file.Role)),
        .. Summary.Select(line => new Entry("summary", line)),
        new Entry(End),
    ]);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
