using System.Globalization;
using System.Text.RegularExpressions;

namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>A message as the compiler printed it.</summary>
/// <param name="Project">The name of the generated project that it belongs to.</param>
/// <param name="File">From the scratch folder; empty when the message has no place.</param>
internal sealed record LoggedMessage(string Project, string File, int Line, int Column, int Code, string Text);

/// <summary>Reads what <c>tsc --pretty false</c> prints.</summary>
internal static partial class CompilerLog
{
    /// <param name="project">The project at the start; <c>tsc -b -v</c> announces each further one.</param>
    public static List<LoggedMessage> Parse(string output, string project)
    {
        var messages = new List<LoggedMessage>();
        var mayContinue = false;
        foreach (var line in output.Split('\n').Select(line => line.TrimEnd('\r')))
        {
            if (mayContinue && line.StartsWith("  ", StringComparison.Ordinal))
            {
                messages[^1] = messages[^1] with { Text = $"{messages[^1].Text} {line.Trim()}" };
                continue;
            }
            var match = Message().Match(line);
            if (mayContinue = match.Success)
                messages.Add(new(project, match.Groups["file"].Value, Number(match, "line"), Number(match, "column"), Number(match, "code"), match.Groups["text"].Value));
            else if (Announcement().Match(line) is { Success: true } announced)
                project = announced.Groups["project"].Value;
        }
        return messages;
    }

    private static int Number(Match match, string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^(?:(?<file>.+?)\((?<line>\d+),(?<column>\d+)\): )??error TS(?<code>\d+): (?<text>.*)$")]
    private static partial Regex Message();

    [GeneratedRegex(@" - (?:Building project|Project) '(?:.*?/)?(?<project>u\d+)\.json'")]
    private static partial Regex Announcement();
}
