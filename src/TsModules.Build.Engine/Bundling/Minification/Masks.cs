using System.Globalization;
using System.Text;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>What a placeholder stands in for, which decides what goes with it when the real text comes back.</summary>
internal enum MaskKind
{
    Token,

    /// <summary>Part of a template, where a space would be text.</summary>
    TemplateText,

    /// <summary>Written as <c>placeholder;</c> or <c>placeholder=</c> before the code that it leads.</summary>
    Prefix,

    /// <summary>Written as <c>,placeholder</c>.</summary>
    Suffix,

    /// <summary>Written as <c>placeholder=[a,b];</c>, so that NUglify sees which names the hidden code uses.</summary>
    Statement,
}

/// <summary>Plain identifiers that stand in for text which NUglify must not see, and the way back.</summary>
internal sealed class Masks
{
    private readonly List<(string Text, MaskKind Kind)> _masks = [];
    private readonly Dictionary<string, string> _tokens = [];
    private readonly string _prefix = "_Q_";

    public Masks(string code)
    {
        for (var attempt = 0; code.Contains(_prefix, StringComparison.Ordinal); attempt++)
            _prefix = string.Create(CultureInfo.InvariantCulture, $"_Q{code.Length}x{attempt}_");
    }

    /// <summary>Equal tokens share a placeholder, so a masked variable is still one variable.</summary>
    public string Token(string text) => _tokens.TryGetValue(text, out var known) ? known : _tokens[text] = Add(text, MaskKind.Token);

    public string Add(string text, MaskKind kind)
    {
        _masks.Add((text, kind));
        return _prefix + (_masks.Count - 1).ToString(CultureInfo.InvariantCulture) + "_";
    }

    public string Restore(string masked, OffsetMap offsets)
    {
        var text = new StringBuilder(masked.Length + 256);
        var at = 0;
        for (int start; (start = masked.IndexOf(_prefix, at, StringComparison.Ordinal)) >= 0;)
        {
            var end = masked.IndexOf('_', start + _prefix.Length);
            var (original, kind) = _masks[int.Parse(masked.AsSpan()[(start + _prefix.Length)..end], CultureInfo.InvariantCulture)];
            var isSpaced = kind != MaskKind.TemplateText && original.Length > 0;
            var dropsOneBefore = start > at && (kind == MaskKind.Suffix || (isSpaced && masked[start - 1] == ' '));
            text.Append(masked, at, start - at - (dropsOneBefore ? 1 : 0));
            if (isSpaced && text.Length > 0 && SafeForm.NeedsSpace([text[^1]], original[0]))
                text.Append(' ');
            offsets.Add(text.Length, start);
            text.Append(original);

            at = kind == MaskKind.Statement ? Math.Max(end, masked.IndexOf(']', end)) + 1 : end + 1;
            if (at < masked.Length && (kind, masked[at]) is (MaskKind.Token, ' ') or (MaskKind.Prefix, ';' or '=') or (MaskKind.Statement, ';'))
                at++;
            if (isSpaced && at < masked.Length && kind != MaskKind.Statement && SafeForm.NeedsSpace(original, masked[at]) && !masked.AsSpan(at).StartsWith(_prefix))
                text.Append(' ');
            offsets.Add(text.Length, at);
        }
        return text.Append(masked, at, masked.Length - at).ToString();
    }
}
