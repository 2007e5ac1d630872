namespace TsModules.Build.Engine.Compilation.Syntax;

internal enum TokenKind : byte
{
    Word,
    String,
    Punctuation,

    /// <summary>A number, a regular expression, a part of a template with substitutions, or the end of a JSX element.</summary>
    Value,
}

/// <param name="Depth">How many brackets are open around it.</param>
internal readonly record struct Token(TokenKind Kind, bool StartsLine, int Start, int End, int Depth);

/// <summary>
/// Splits TypeScript into tokens, well enough to tell code from comments, strings, regular expressions and JSX text.
/// The native compiler has no API, and it is the one to report what is malformed.
/// </summary>
internal sealed class TypeScriptLexer
{
    private readonly string _text;
    private readonly bool _allowJsx;
    private readonly HashSet<int> _notJsx = [];
    private int _at;
    private bool _startsLine = true;

    public TypeScriptLexer(string text, bool allowJsx)
    {
        (_text, _allowJsx) = (text, allowJsx);
        Tokens = new(text.Length / 5);
        if (text.StartsWith("#!", StringComparison.Ordinal))
            _at = EndOfLine();
        Code(depth: 0, untilBrace: false);
        TooDeepAt ??= TokenChains.TooLongAt(text, Tokens);
    }

    public List<Token> Tokens { get; }

    /// <summary>The <c>///</c> comments before the first token, which is where the compiler reads directives.</summary>
    public List<Range> Directives { get; } = [];

    public List<Range> JsxElements { get; } = [];

    /// <summary>Where the nesting passed <see cref="Limits.SyntaxDepth"/> and reading stopped, or one of the <see cref="TokenChains"/> grew too long.</summary>
    public int? TooDeepAt { get; private set; }

    private char Peek(int ahead = 0) => _at + ahead < _text.Length ? _text[_at + ahead] : '\0';

    private static bool IsWordPart(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$' or '#' or '\\' || (c > 127 && !char.IsWhiteSpace(c) && c != '\uFEFF');

    private int EndOfLine() => _text.IndexOf('\n', _at) is >= 0 and var end ? end : _text.Length;

    private void Add(TokenKind kind, int start, int depth)
    {
        _at = Math.Min(_at, _text.Length);
        Tokens.Add(new(kind, _startsLine, start, _at, depth));
        _startsLine = false;
    }

    private bool IsTooDeep(int depth)
    {
        if (depth > Limits.SyntaxDepth && TooDeepAt is null)
            (TooDeepAt, _at) = (_at, _text.Length);
        return TooDeepAt is not null;
    }

    private void Code(int depth, bool untilBrace)
    {
        var floor = depth;
        var conditions = new Stack<bool>();
        var expectsValue = true;
        while (!IsTooDeep(depth) && SkipTrivia())
        {
            var (start, c) = (_at, _text[_at]);
            if (IsWordPart(c))
            {
                while (IsWordPart(Peek()))
                    _at++;
                expectsValue = !LastIs(".") && _text.AsSpan(start, _at - start) is "return" or "typeof" or "case" or "in" or "of" or "else" or "do"
                    or "void" or "delete" or "throw" or "yield" or "await" or "instanceof" or "new" or "default";
                Add(char.IsAsciiDigit(c) ? TokenKind.Value : TokenKind.Word, start, depth);
            }
            else if (Literal(c, depth, expectsValue))
            {
                expectsValue = false;
            }
            else if (c == '}' && untilBrace && depth == floor)
            {
                _at++;
                return;
            }
            else
            {
                _at += c is '+' or '-' && Peek(1) == c ? 2 : 1;
                if (c == '(')
                    conditions.Push(LastIs("if") || LastIs("while") || LastIs("for"));
                expectsValue = c switch
                {
                    ')' => conditions.TryPop(out var wasCondition) && wasCondition,
                    ']' => false,
                    '}' => !_text.AsSpan(_at).StartsWith(" / "), // Only a parser knows whether it ends a block or a value.
                    '!' => expectsValue || _startsLine, // After a value, it is the non-null assertion.
                    _ => _at - start == 1,
                };
                depth -= c is ')' or ']' or '}' && depth > floor ? 1 : 0;
                Add(TokenKind.Punctuation, start, depth);
                depth += c is '(' or '[' or '{' ? 1 : 0;
            }
        }
    }

    private bool LastIs(string text) => Tokens.Count > 0 && _text.AsSpan(Tokens[^1].Start, Tokens[^1].End - Tokens[^1].Start).SequenceEqual(text);

    private bool SkipTrivia()
    {
        while (_at < _text.Length)
        {
            var (start, c) = (_at, _text[_at]);
            if (c == '/' && Peek(1) == '/')
            {
                _at = EndOfLine();
                if (Tokens.Count == 0 && _text.AsSpan(start).StartsWith("///"))
                    Directives.Add(start.._at);
            }
            else if (c == '/' && Peek(1) == '*')
            {
                _at = _text.IndexOf("*/", _at + 2, StringComparison.Ordinal) is >= 0 and var end ? end + 2 : _text.Length;
                _startsLine |= _text.AsSpan(start, _at - start).Contains('\n');
            }
            else if (c == ' ' || char.IsWhiteSpace(c) || c == '\uFEFF')
            {
                _startsLine |= c == '\n';
                _at++;
            }
            else
            {
                return true;
            }
        }
        return false;
    }

    private bool Literal(char c, int depth, bool expectsValue)
    {
        var start = _at;
        if (c is '"' or '\'')
        {
            for (_at++; _at < _text.Length && Peek() != c && Peek() != '\n';)
                _at += Peek() == '\\' ? 2 : 1;
            var isClosed = Peek() == c;
            _at += isClosed ? 1 : 0;
            Add(isClosed ? TokenKind.String : TokenKind.Value, start, depth);
            return true;
        }
        if (c == '`')
        {
            Template(depth);
            return true;
        }
        if (!expectsValue || !(c == '/' ? RegularExpression() : c == '<' && _allowJsx && Jsx(depth)))
            return false;
        Add(TokenKind.Value, _at - 1, depth);
        return true;
    }

    private void Template(int depth)
    {
        var (start, kind) = (_at++, TokenKind.String);
        while (_at < _text.Length && Peek() != '`')
        {
            var isSubstitution = Peek() == '$' && Peek(1) == '{';
            _at += isSubstitution || Peek() == '\\' ? 2 : 1;
            if (!isSubstitution)
                continue;
            Add(kind = TokenKind.Value, start, depth);
            Code(depth + 1, untilBrace: true);
            start = _at;
        }
        Add(_at++ < _text.Length ? kind : TokenKind.Value, start, depth);
    }

    private bool RegularExpression()
    {
        var inClass = false;
        for (var end = _at + 1; end < _text.Length && _text[end] != '\n' && end < _at + 100_000; end += _text[end] == '\\' ? 2 : 1)
        {
            inClass = _text[end] == '[' || (inClass && _text[end] != ']');
            if (_text[end] == '/' && !inClass)
            {
                _at = end + 1;
                return true;
            }
        }
        return false;
    }

    /// <summary>A <c>&lt;</c> before a value may also start type parameters, so an element is tried and taken back if it fails.</summary>
    private bool Jsx(int depth)
    {
        var (start, tokens, elements) = (_at, Tokens.Count, JsxElements.Count);
        var isElement = !_notJsx.Contains(start) && Element(depth + 1);
        JsxElements.RemoveRange(elements, JsxElements.Count - elements);
        if (isElement)
        {
            JsxElements.Add(start.._at);
        }
        else if (TooDeepAt is null)
        {
            _notJsx.Add(_at = start);
            Tokens.RemoveRange(tokens, Tokens.Count - tokens);
        }
        return isElement;
    }

    private bool Element(int depth)
    {
        if (IsTooDeep(depth) || !(IsWordPart(Peek(1)) || Peek(1) == '>'))
            return false;
        _at++;
        for (var typeArguments = 0; SkipTrivia() && (Peek() != '>' || typeArguments-- > 0);)
        {
            var c = _text[_at++];
            typeArguments += c == '<' ? 1 : 0;
            if (c == '/' && Peek() == '>')
                return ++_at > 0;
            if (c == '{')
                Code(depth + 1, untilBrace: true);
            else if (c is '"' or '\'')
                _at = _text.IndexOf(c, _at) is >= 0 and var end ? end + 1 : _text.Length;
            else if (typeArguments == 0 && c is ',' or ';' or '(' or ')')
                return false;
        }
        for (_at++; _at < _text.Length && Peek() is not ('>' or '}');)
        {
            if (Peek() == '<' && Peek(1) == '/')
                return (_at = _text.IndexOf('>', _at) + 1) > 0;
            if (Peek() == '<' && !Element(depth + 1))
                return false;
            if (_at < _text.Length && Peek() != '<' && _text[_at++] == '{')
                Code(depth + 1, untilBrace: true);
        }
        return false;
    }
}
