using System.Text.Json;

namespace TsModules.Build.Engine.Editors;

/// <summary>Adds our entries to a user's tsconfig.json and keeps them up to date. No character of theirs is changed.</summary>
internal sealed class TsConfigPatch
{
    private readonly EditableFile _file;
    private readonly string _text;
    private readonly string _json;
    private readonly TextEdits _edits = new();

    private TsConfigPatch(EditableFile file)
    {
        var isBlank = string.IsNullOrWhiteSpace(JsonText.BlankComments(file.Text));
        (_file, _text) = (file, isBlank ? file.Text + file.Adapt("\n{\n}\n") : file.Text);
        _json = JsonText.BlankComments(_text).Replace('\uFEFF', ' ').Replace('\u001A', ' ');
    }

    /// <summary>The tsconfig.json for a module that has none.</summary>
    public static string New(string generated) => $$"""
        {
          // Editors find the other modules through this file. The options of the tsconfig.json above it still apply.
          "extends": {{JsonText.Quote(generated)}},
          "tsModules": { "inherit": true }
        }

        """;

    /// <param name="file">Blank, or a valid JSON object.</param>
    /// <param name="generated">The configuration to extend.</param>
    /// <param name="entry">The file that leads to all typings. It is listed here only if this file's own lists hide both of the generated ones.</param>
    /// <param name="paths">Added only if this file has <c>paths</c> of its own, which hide the generated ones.</param>
    public static string Apply(EditableFile file, string generated, string entry, IEnumerable<(string Id, string Target)> paths)
    {
        var patch = new TsConfigPatch(file);
        var root = JsonSpan.Read(patch._json);
        if (root["extends"] is { } extended)
            patch.Append(extended, generated);
        else
            patch.Prepend(root, [$"\"extends\": {JsonText.Quote(generated)}"], hasOthers: root.Children.Count > 0);
        if (root["files"] is { Kind: JsonTokenType.StartArray } files && root["include"] is not null)
            patch.Append(files, entry);
        if (root["compilerOptions"]?["paths"] is { Kind: JsonTokenType.StartObject } own)
            patch.Merge(own, paths);
        return patch._edits.Apply(patch._text);
    }

    private bool IsOurs(JsonSpan value) => value.Kind == JsonTokenType.String && EditorMarks.IsOurs(_json[(value.Start + 1)..value.End]);

    /// <summary>Ours comes last, because a later base overrides an earlier one.</summary>
    private void Append(JsonSpan list, string path)
    {
        var quoted = JsonText.Quote(path);
        if (list.Children.Prepend(list).FirstOrDefault(IsOurs) is { } known)
        {
            _edits.Replace(known.Start, known.End, quoted);
        }
        else if (list.Kind == JsonTokenType.StartArray)
        {
            _edits.Insert(list.Children is [.., var last] ? last.End : list.Start + 1, (list.Children.Count > 0 ? ", " : "") + quoted);
        }
        else if (list.Kind == JsonTokenType.Null)
        {
            _edits.Replace(list.Start, list.End, $"[{quoted}]");
        }
        else
        {
            _edits.Insert(list.Start, "[");
            _edits.Insert(list.End, $", {quoted}]");
        }
    }

    private void Merge(JsonSpan paths, IEnumerable<(string Id, string Target)> wanted)
    {
        var missing = wanted.ToDictionary(path => path.Id, path => JsonText.Quote(path.Target));
        var kept = paths.Children.Count;
        foreach (var member in paths.Children)
        {
            var isWanted = missing.Remove(member.Name!, out var target);
            if (member.Children is not [var only] || !IsOurs(only))
                continue;
            if (isWanted)
                _edits.Replace(only.Start, only.End, target!);
            else
                Remove(member);
            kept -= isWanted ? 0 : 1;
        }
        Prepend(paths, [.. missing.Select(path => $"{JsonText.Quote(path.Key)}: [{path.Value}]")], hasOthers: kept > 0);
    }

    /// <summary>The member and its comma, and its line if nothing else is on it.</summary>
    private void Remove(JsonSpan member)
    {
        var comma = member.End + _json.AsSpan(member.End).IndexOfAnyExcept(" \t\r\n");
        var end = _json[comma] == ',' && comma == member.End ? comma + 1 : member.End;
        var lineStart = _text.AsSpan(0, member.NameStart).TrimEnd(" \t").Length;
        if (_text[lineStart - 1] == '\n' && _text.AsSpan(end) is ['\n', ..] or ['\r', '\n', ..])
            _edits.Replace(lineStart, _text.IndexOf('\n', end) + 1, "");
        else
            _edits.Replace(member.NameStart, end, "");
        if (_json[comma] == ',' && comma > member.End)
            _edits.Replace(comma, comma + 1, "");
    }

    /// <summary>On lines of their own after the brace's line, indented as the first member is, where the object spans lines.</summary>
    private void Prepend(JsonSpan owner, List<string> members, bool hasOthers)
    {
        var (lineEnd, next) = (_text.IndexOf('\n', owner.Start), owner.Children.FirstOrDefault()?.NameStart ?? owner.End - 1);
        var inLines = lineEnd >= 0 && lineEnd < next && !_text.AsSpan(owner.Start, lineEnd - owner.Start).Contains("/*", StringComparison.Ordinal);
        var indent = string.Concat(_text[(_text.LastIndexOf('\n', next) + 1)..next].TakeWhile(c => c is ' ' or '\t')) + (owner.Children.Count == 0 ? "  " : "");
        foreach (var member in members.Select((text, i) => hasOthers || i < members.Count - 1 ? text + "," : text))
            _edits.Insert(inLines ? lineEnd + 1 : owner.Start + 1, inLines ? _file.Adapt($"{indent}{member}\n") : " " + member);
    }
}
