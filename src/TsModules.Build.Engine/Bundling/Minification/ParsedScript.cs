using Acornima;
using Acornima.Ast;
using Range = Acornima.Range;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>A script's tree, with its variables resolved, and what the tree leaves out.</summary>
internal sealed class ParsedScript
{
    private List<Range>? _tokens;

    /// <exception cref="ParseErrorException">The text is not valid JavaScript.</exception>
    /// <exception cref="InsufficientExecutionStackException">It is nested too deeply.</exception>
    public ParsedScript(string code, MinifyOptions options)
    {
        (Code, Options) = (code, options);

        // Imports and exports are always written from their tokens.
        _tokens = options.IsModule ? [] : null;
        Tree = Parse(new ParserOptions
        {
            AllowHashBang = true,
            OnRegExp = SkipPattern,
            OnComment = (in comment) => Comments.Add(comment),
            OnInsertedSemicolon = (offset, _) => MissingSemicolons.Add(offset),
            OnToken = options.IsModule ? AddToken : null,
        });
        Variables = Variables.Resolve(Tree, keepParameters: !options.Mangle);
    }

    public string Code { get; }

    public MinifyOptions Options { get; }

    public Program Tree { get; }

    public Variables Variables { get; }

    public List<Comment> Comments { get; } = [];

    /// <summary>The ends of the statements that rely on automatic semicolon insertion.</summary>
    public HashSet<int> MissingSemicolons { get; } = [];

    /// <summary>Few classic scripts need these, so there they cost a second parse.</summary>
    public List<Range> Tokens
    {
        get
        {
            if (_tokens is null)
            {
                _tokens = [];
                Parse(new ParserOptions { AllowHashBang = true, OnRegExp = SkipPattern, OnToken = AddToken });
            }
            return _tokens;
        }
    }

    /// <summary>The index of the first token that starts at or after <paramref name="offset"/>.</summary>
    public int TokenAt(int offset)
    {
        var found = Tokens.BinarySearch(Range.From(offset, offset), Comparer<Range>.Create((a, b) => a.Start - b.Start));
        return found < 0 ? ~found : found;
    }

    public string TextOf(Node node) => Code[node.Start..node.End];

    /// <summary>A regular expression is copied as it is written, so checking it here would only cost time.</summary>
    private static RegExpParseResult SkipPattern(in RegExpParsingContext context) => default;

    private void AddToken(in Token token)
    {
        if (token.End > token.Start)
            _tokens!.Add(token.Range);
    }

    private Program Parse(ParserOptions options) =>
        Options.IsModule ? new Parser(options).ParseModule(Code) : new Parser(options).ParseScript(Code);
}
