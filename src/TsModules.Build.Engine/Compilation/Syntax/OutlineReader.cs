namespace TsModules.Build.Engine.Compilation.Syntax;

/// <summary>Finds a source's directives, imports, namespaces and declarations among its tokens.</summary>
internal sealed class OutlineReader
{
    private readonly string _text;
    private readonly List<Token> _tokens;
    private readonly SourceOutline _outline;

    // The namespaces that are open, one for each level of braces as long as no other bracket intervenes.
    private readonly List<(string Prefix, bool IsAmbient, bool IsShared)> _scopes = [("", false, true)];
    private readonly List<int> _exports = [];

    private OutlineReader(string text, TypeScriptLexer lexer)
    {
        (_text, _tokens) = (text, lexer.Tokens);
        _outline = new() { HasCode = _tokens.Count > 0, JsxElements = lexer.JsxElements, TooDeepAt = lexer.TooDeepAt };
        _outline.Directives.AddRange(lexer.Directives.Select(comment => DirectiveReader.Read(text, comment)).OfType<Directive>());
        _outline.AmdNames.AddRange(_outline.Directives.Where(tag => tag.Name == "amd-module").Select(tag => tag.Attributes.GetValueOrDefault("name")).OfType<string>().Take(1));
    }

    public static SourceOutline Read(string text, bool allowJsx) => new OutlineReader(text, new(text, allowJsx)).Read();

    private ReadOnlySpan<char> this[int index] =>
        index >= 0 && index < _tokens.Count ? _text.AsSpan(_tokens[index].Start, _tokens[index].End - _tokens[index].Start) : [];

    private bool Is(int index, TokenKind kind) => index >= 0 && index < _tokens.Count && _tokens[index].Kind == kind;

    private string Unquoted(int index) => this[index][1..^1].ToString().Replace(@"\\", "/", StringComparison.Ordinal);

    private SourceOutline Read()
    {
        for (var i = 0; Is(i, TokenKind.String) && (this[i + 1] is ";" or "" || _tokens[i + 1].StartsLine); i += this[i + 1] is ";" ? 2 : 1)
            _outline.SaysUseStrict |= this[i] is "\"use strict\"" or "'use strict'";
        for (var i = 0; i < _tokens.Count; i++)
        {
            if (_tokens[i].Kind == TokenKind.Word && this[i - 1] is not ".")
                Word(i);
            else if (_tokens[i].Depth == _scopes.Count - 2 && this[i] is "}")
                _scopes.RemoveAt(_scopes.Count - 1);
            if (!_outline.HasValues && _tokens[i].Depth == _scopes.Count - 1 && !_scopes[^1].IsAmbient && (i == 0 || this[i - 1] is "{" or "}" or ";" or "export" || _tokens[i].StartsLine))
                _outline.HasValues = this[i] is not ("module" or "namespace" or "interface" or "type" or "declare" or "export" or "extends" or "{" or "}" or ";" or "|");
        }
        if (_exports.Count > 0 && _exports.TrueForAll(at => this[at + 1] is "namespace" or "module" && this[at + 2].SequenceEqual(this[_exports[0] + 2])))
            _outline.WrappingNamespace = (this[_exports[0] + 2].ToString(), _tokens[_exports[0]].Start);
        return _outline;
    }

    private void Word(int i)
    {
        var isStatementLevel = _tokens[i].Depth == _scopes.Count - 1;
        switch (this[i])
        {
            case "import" when isStatementLevel && _scopes.Count > 1 && this[i + 2] is "=":
                Alias(i);
                break;
            case "import":
                Import(i);
                break;
            case "export" when _tokens[i].Depth == 0:
                _outline.IsExternal = true;
                _exports.Add(i);
                break;
            case "from" when Is(i + 1, TokenKind.String) && !(_tokens[i + 1].StartsLine && this[i - 1] is "=" or "(" or ","):
                Add(i + 1, isTyped: true, isStatement: true);
                break;
            case "require" or "define" when this[i + 1] is "(":
                AmdCall(i);
                break;
            case "module" when Is(i + 1, TokenKind.String) && this[i - 1] is "declare":
                _outline.AmbientModules.Add(Unquoted(i + 1));
                Add(i + 1, isTyped: true);
                break;
            case "module" or "namespace" when Is(i + 1, TokenKind.Word) && !_tokens[i + 1].StartsLine:
                Namespace(i, isStatementLevel);
                break;
            case "global" when isStatementLevel && this[i - 1] is "declare" && this[i + 1] is "{":
                _scopes.Add(("", true, true));
                break;
            case "class" or "interface" or "enum" or "function" or "var" or "let" or "const" or "type" when isStatementLevel && IsShared(i):
                var name = this[i + 1] is "*" ? i + 2 : i + 1;
                if (Is(name, TokenKind.Word) && this[name] is not "enum")
                    Declare(name, isAliasRoot: this[i] is "enum");
                if (this[i] is "var" or "let" or "const")
                    MoreVariables(name);
                break;
        }
    }

    /// <summary>Whether other files can see what this keyword declares.</summary>
    private bool IsShared(int keyword)
    {
        var before = keyword - 1;
        while (this[before] is "declare" or "abstract" or "async" or "const")
            before--;
        return _scopes[^1].IsShared && (_scopes.Count == 1 || _scopes[^1].IsAmbient || this[before] is "export");
    }

    private void Declare(int name, bool isAliasRoot = false)
    {
        _outline.Declared.Add(string.Concat(_scopes[^1].Prefix, this[name]));
        if (isAliasRoot)
            _outline.AliasRoots.Add(_outline.Declared[^1]);
    }

    private void Alias(int i)
    {
        if (this[i - 1] is "export")
            Declare(i + 1, isAliasRoot: true);
        var target = new List<string> { this[i + 3].ToString() };
        for (var at = i + 4; this[at] is "."; at += 2)
            target.Add(this[at + 1].ToString());
        if (!_scopes[^1].IsAmbient)
            _outline.NestedAliases.Add((string.Concat(_scopes[^1].Prefix, this[i + 1]), string.Join('.', target)));
    }

    private void MoreVariables(int first)
    {
        for (var i = first + 1; i < _tokens.Count && _tokens[i].Depth >= _scopes.Count - 1; i++)
        {
            if (_tokens[i].Depth > _scopes.Count - 1)
                continue;
            if (this[i] is ";" or "var" or "let" or "const" or "export")
                return;
            if (this[i] is "," && Is(i + 1, TokenKind.Word) && this[i + 2] is "=" or ":" or ";" or ",")
                Declare(i + 1);
        }
    }

    private Specifier Add(int index, bool isTyped, bool isStatement = false)
    {
        _outline.Specifiers.Add(new(Unquoted(index), _tokens[index].Start, _tokens[index].End, isTyped, isStatement));
        return _outline.Specifiers[^1];
    }

    private void Import(int i)
    {
        if (this[i + 1] is "(" && Is(i + 2, TokenKind.String) && this[i + 3] is ")" or ",")
            Add(i + 2, isTyped: true);
        else if (Is(i + 1, TokenKind.String))
            Add(i + 1, isTyped: true, isStatement: true);
        if (_tokens[i].Depth > 0 || this[i + 1] is "(" or ".")
            return;

        // "import Core = Shop.Core" is an alias, and leaves a script global.
        _outline.IsExternal |= this[i + 2] is not "=" || (this[i + 3] is "require" && this[i + 4] is "(");
        if (this[i + 1] is "*" && this[i + 4] is "from" && Is(i + 5, TokenKind.String))
        {
            var name = this[i + 3].ToString();
            var isCalled = Enumerable.Range(0, _tokens.Count).Any(at => this[at].SequenceEqual(name) && this[at - 1] is not "." && this[at + 1] is not "."
                && (this[at + 1] is "(" || this[at - 1] is "new" or "extends"));
            var specifier = new Specifier(Unquoted(i + 5), _tokens[i + 5].Start, _tokens[i + 5].End, IsTyped: true);
            _outline.StarImports.Add(new(name, _tokens[i + 1].Start, _tokens[i + 4].End, specifier, isCalled));
        }
    }

    private void AmdCall(int i)
    {
        var argument = i + 2;
        if (Is(argument, TokenKind.String) && this[i] is "require" && this[argument + 1] is ")")
        {
            var isImport = this[i - 1] is "=" && (this[i - 3] is "import" || this[i - 4] is "import");
            Add(argument, isImport, isImport);
        }
        else if (Is(argument, TokenKind.String) && this[i] is "define" && this[argument + 1] is ",")
        {
            if (_tokens[i].Depth == 0)
                _outline.AmdNames.Add(Unquoted(argument));
            argument += 2;
        }
        if (this[argument] is not "[")
            return;
        for (var at = argument + 1; at < _tokens.Count && _tokens[at].Depth > _tokens[argument].Depth; at++)
        {
            if (Is(at, TokenKind.String) && _tokens[at].Depth == _tokens[argument].Depth + 1 && this[at - 1] is "[" or "," && this[at + 1] is "," or "]")
                Add(at, isTyped: false);
        }
    }

    private void Namespace(int i, bool isStatementLevel)
    {
        var end = i + 2;
        while (this[end] is "." && Is(end + 1, TokenKind.Word))
            end += 2;
        if (this[end] is not "{" || this[i + 1] is "extends" or "implements" or "as" or "in" or "of" or "instanceof" or "satisfies")
            return;
        if (this[i] is "module")
            _outline.ModuleKeywords.Add(_tokens[i].Start);
        if (!isStatementLevel)
            return;
        var (prefix, isAmbient, isShared) = (_scopes[^1].Prefix, _scopes[^1].IsAmbient, IsShared(i));
        for (var part = i + 1; part < end && prefix.Length < 1000; part += 2)
        {
            _outline.Namespaces.Add(prefix += this[part].ToString());
            if (isShared)
                _outline.Declared.Add(prefix);
            if (isShared || part > i + 1 || this[i - 1] is "export")
                _outline.AliasRoots.Add(prefix);
            prefix += ".";
        }
        isAmbient |= this[i - 1] is "declare";
        if (!isAmbient)
            _outline.NamespaceBodies.Add(_tokens[end].End);
        _scopes.Add((prefix, isAmbient, isShared));
    }
}
