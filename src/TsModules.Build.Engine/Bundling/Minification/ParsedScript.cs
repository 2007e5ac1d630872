using Acornima;
using Acornima.Ast;
using Range = Acornima.Range;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>A script's tree, with its variables resolved, and what the tree leaves out.</summary>
internal sealed class ParsedScript
{
    private List<Range>? _tokens;

    /// <exception cref="ParseErrorException">The text is not valid JavaScript.</exception>
    public ParsedScript(string code, MinifyOptions options, bool withTokens = false)
    {
        (Code, Options) = (code, options);
        _tokens = withTokens ? [] : null;
        Tree = Parse(new ParserOptions
        {
            AllowHashBang = true,
            OnComment = (in comment) => Comments.Add(comment),
            OnInsertedSemicolon = (offset, _) => MissingSemicolons.Add(offset),
            OnToken = withTokens ? AddToken : null,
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

    /// <summary>Few scripts need these, so they cost a second parse unless they were asked for at the start.</summary>
    public List<Range> Tokens
    {
        get
        {
            if (_tokens is null)
            {
                _tokens = [];
                Parse(new ParserOptions { AllowHashBang = true, OnToken = AddToken });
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

    public ReadOnlySpan<char> TextOf(Node node) => Code.AsSpan(node.Start, node.End - node.Start);

    private void AddToken(in Token token)
    {
        if (token.End > token.Start)
            _tokens!.Add(token.Range);
    }

    private Program Parse(ParserOptions options) =>
        Options.IsModule ? new Parser(options).ParseModule(Code) : new Parser(options).ParseScript(Code);
}
