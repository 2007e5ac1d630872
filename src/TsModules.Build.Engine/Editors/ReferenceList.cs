using TsModules.Build.Engine.Compilation.Syntax;

namespace TsModules.Build.Engine.Editors;

/// <summary>The text of a file of reference tags. Each of our lines is marked, so the user's own may stand anywhere among them.</summary>
internal static class ReferenceList
{
    private const string Note = "// 'dotnet build -t:TsModulesUpdateRefs' writes the generated tags, for editors, and keeps every other line.";

    public static string Tags(string list, IEnumerable<string> files) => string.Concat(files.Distinct().Select(file => DiskPath.Relative(DiskPath.Parent(list), file))
        .Where(path => path.AsSpan().IndexOfAny("\"\r\n") < 0 && !path.Contains('\u2028') && !path.Contains('\u2029'))
        .Select(path => $"/// <reference path=\"{path}\" {EditorMarks.Attribute}=\"true\" />\n"));

    /// <summary>The file with its generated lines replaced. They go where they were, or else at the end.</summary>
    public static string Update(string list, EditableFile file, IEnumerable<string> files)
    {
        var lines = Lines(file.Text).ToList();
        var at = lines.FindIndex(IsOurs) is >= 0 and var first ? first : lines.Count;
        lines.RemoveAll(IsOurs);
        var theirs = OutlineReader.Read(string.Concat(lines), allowJsx: false).Directives.Where(tag => tag.Attributes.ContainsKey("path"))
            .Select(tag => DiskPath.Combine(DiskPath.Parent(list), tag.Attributes["path"]));
        lines.Insert(at, file.Adapt($"{(at > 0 && lines[at - 1][^1] is not ('\n' or '\r') ? "\n" : "")}{Note}\n{Tags(list, files.Except(theirs, DiskPath.Comparer))}"));
        return string.Concat(lines);
    }

    private static bool IsOurs(string line) => line.Trim() is var text
        && (text == Note || (text.StartsWith("///", StringComparison.Ordinal) && DirectiveReader.Read(text, 0..text.Length)?.Attributes.ContainsKey(EditorMarks.Attribute) == true));

    private static IEnumerable<string> Lines(string text)
    {
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = text.IndexOfAny(['\r', '\n'], start) is >= 0 and var found ? found + (text.AsSpan(found).StartsWith("\r\n") ? 2 : 1) : text.Length;
            yield return text[start..end];
        }
    }
}
