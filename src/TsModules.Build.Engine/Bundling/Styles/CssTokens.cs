namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>A style sheet's tokens with their brackets paired. What the text leaves open is closed, as a browser closes it at the end of a file.</summary>
internal sealed class CssTokens
{
    private readonly List<CssToken> _tokens;
    private readonly int[] _ends;

    private CssTokens(string text, out string missing)
    {
        (Text, _tokens) = (text, CssTokenizer.Read(text, out missing));
        _ends = new int[_tokens.Count];
        var open = new Stack<int>();
        for (var i = 0; i < _ends.Length; i++)
        {
            _ends[i] = i;
            if (Closer(i) != '\0')
                open.Push(i);
            else if (open.Count > 0 && Sign(i) == Closer(open.Peek()))
                _ends[open.Pop()] = i;
            if (open.Count > Limits.SyntaxDepth)
                TooDeep ??= _tokens[i].Start;
        }
        if (missing.Trim().Length > 0)
            Unclosed = (_tokens[^1].Start, _tokens[^1].Kind switch { CssKind.Comment => "comment", CssKind.String => "string", _ => "url(" });
        else if (open.Count > 0)
            Unclosed = (_tokens[open.Peek()].Start, Closer(open.Peek()) == '}' ? "block" : "bracket");
        missing += string.Concat(open.Select(Closer));
    }

    public string Text { get; }

    public int Count => _tokens.Count;

    /// <summary>The offset at which brackets first go over the limit.</summary>
    public int? TooDeep { get; }

    public (int Offset, string What)? Unclosed { get; private init; }

    public CssToken this[int index] => _tokens[index];

    public static CssTokens Read(string text)
    {
        var tokens = new CssTokens(text, out var missing);
        return missing.Length == 0 ? tokens : new(text + missing, out _) { Unclosed = tokens.Unclosed };
    }

    public ReadOnlySpan<char> Span(int index) => Text.AsSpan(_tokens[index].Start, _tokens[index].End - _tokens[index].Start);

    /// <summary>The text of the tokens in <c>[start, end)</c>.</summary>
    public string Slice(int start, int end) => start >= end ? "" : Text[_tokens[start].Start.._tokens[end - 1].End];

    /// <summary>The token's character if it is a sign, else zero.</summary>
    public char Sign(int index) => index < _tokens.Count && _tokens[index].Kind == CssKind.Sign ? Text[_tokens[index].Start] : '\0';

    /// <summary>Whether the token is this word or function, such as <c>@import</c> or <c>layer(</c>, in any spelling.</summary>
    public bool Is(int index, string name) => index < _tokens.Count && _tokens[index].Kind is CssKind.Word or CssKind.Function
        && (Span(index).Contains('\\') ? CssTokenizer.Unescape(Span(index)) : Span(index)).Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool IsBlank(int index) => _tokens[index].Kind is CssKind.Space or CssKind.Comment;

    /// <summary>The index after this token and, if it opens a bracket, after all that the bracket holds.</summary>
    public int After(int index) => _ends[index] + 1;

    /// <summary>The first token from <paramref name="index"/> on that is not blank, or <paramref name="end"/>.</summary>
    public int SkipBlanks(int index, int end)
    {
        while (index < end && IsBlank(index))
            index++;
        return index;
    }

    /// <summary>The first of these signs that is outside all brackets, or <paramref name="end"/>.</summary>
    public int Find(int index, int end, string signs)
    {
        while (index < end && !signs.Contains(Sign(index)))
            index = After(index);
        return Math.Min(index, end);
    }

    public char Closer(int index) => _tokens[index].Kind == CssKind.Function ? ')' : Sign(index) switch { '(' => ')', '[' => ']', '{' => '}', _ => '\0' };
}
