using System.Globalization;
using System.Text;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Plain identifiers that stand in for text which NUglify must not see, and the way back.</summary>
internal sealed class Masks
{
    private readonly List<Mask> _masks = [];
    private readonly Dictionary<string, string> _tokens = [];
    private readonly string _prefix = "_Q_";

    public Masks(string code)
    {
        for (var attempt = 0; code.Contains(_prefix, StringComparison.Ordinal); attempt++)
            _prefix = string.Create(CultureInfo.InvariantCulture, $"_Q{code.Length}x{attempt}_");
    }

    private enum Kind
    {
        Token,
        TemplateText,
        Syntax,
        Statement,
    }

    public List<string> Placeholders { get; } = [];

    /// <summary>Equal tokens share a placeholder, so a masked variable is still one variable.</summary>
    public string Token(string text) => _tokens.TryGetValue(text, out var known) ? known : _tokens[text] = Key(text);

    /// <summary>A token with a placeholder of its own, which no variable can equal.</summary>
    public string Key(string text) => Add(new(text, Kind.Token, " ", " "));

    /// <summary>Part of a template, where a space would be text.</summary>
    public string TemplateText(string text) => Add(new(text, Kind.TemplateText, "", ""));

    /// <summary>A placeholder between two pieces of punctuation. All three come back as <paramref name="text"/>.</summary>
    public string Syntax(string before, string text, string after) => before + Add(new(text, Kind.Syntax, before, after)) + after;

    /// <param name="names">What the statement uses and declares, for NUglify's renaming to respect.</param>
    public string Statement(string text, IEnumerable<string> names) => $" {Add(new(text, Kind.Statement, " ", ";"))}=[{string.Join(',', names)}]";

    /// <summary>Such a placeholder may be written where a variable is declared, and must come back under its own name.</summary>
    public bool IsSyntax(string name) => name.StartsWith(_prefix, StringComparison.Ordinal) && MaskOf(name).Kind == Kind.Syntax;

    public string Restore(string masked, OffsetMap offsets)
    {
        var text = new StringBuilder(masked.Length + 256);
        var at = 0;
        for (int start; (start = masked.IndexOf(_prefix, at, StringComparison.Ordinal)) >= 0;)
        {
            var end = masked.IndexOf('_', start + _prefix.Length) + 1;
            var (original, kind, before, after) = MaskOf(masked.AsSpan()[start..end]);
            var isSpaced = kind != Kind.TemplateText && original.Length > 0;
            var lead = masked.AsSpan()[at..start];
            text.Append(lead.EndsWith(before) ? lead[..^before.Length] : lead);
            if (isSpaced && text.Length > 0 && SafeForm.NeedsSpace([text[^1]], original[0]))
                text.Append(' ');
            offsets.Add(text.Length, start);
            text.Append(original);

            at = kind == Kind.Statement ? Math.Max(end, masked.IndexOf(']', end) + 1) : end;
            if (masked.AsSpan(at).StartsWith(after))
                at += after.Length;
            if (isSpaced && at < masked.Length && kind != Kind.Statement && SafeForm.NeedsSpace(original, masked[at]) && !masked.AsSpan(at).StartsWith(_prefix))
                text.Append(' ');
            offsets.Add(text.Length, at);
        }
        return text.Append(masked, at, masked.Length - at).ToString();
    }

    private string Add(Mask mask)
    {
        Placeholders.Add(_prefix + _masks.Count.ToString(CultureInfo.InvariantCulture) + "_");
        _masks.Add(mask);
        return Placeholders[^1];
    }

    private Mask MaskOf(ReadOnlySpan<char> placeholder) => _masks[int.Parse(placeholder[_prefix.Length..^1], CultureInfo.InvariantCulture)];

    /// <param name="Before">Goes with the placeholder where NUglify printed it there, as does <paramref name="After"/>.</param>
    private sealed record Mask(string Text, Kind Kind, string Before, string After);
}
