using NUglify.JavaScript;
using NUglify.JavaScript.Syntax;
using NUglify.JavaScript.Visitors;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>
/// One run of NUglify's parser, renamer and printer. Its passes that rewrite the tree stay off: they miscompile, the kill
/// switch does not stop them all, and after gzip they gain almost nothing.
/// </summary>
internal sealed class NUglifyRun
{
    /// <summary>NUglify's recovery from syntax that it does not know can go round in circles.</summary>
    private const int MostErrors = 200;

    private readonly MaskedScript _masked;
    private readonly OffsetMap _printedOffsets = new();
    private readonly BlockStatement? _tree;

    /// <param name="keptNames">The offsets in the input of the declarations that must not be renamed.</param>
    /// <param name="globals">The names that the script does not declare.</param>
    public NUglifyRun(MaskedScript masked, HashSet<int> keptNames, List<string> globals)
    {
        _masked = masked;
        if (HasTooManyOpenParentheses(masked.Text))
            return;
        var settings = new CodeSettings
        {
            MinifyCode = false,

            // Only in a module does it always read yield, await and the functions in blocks by today's rules.
            SourceMode = JavaScriptSourceMode.Module,
            KillSwitch = ~(long)TreeModifications.MinifyStringLiterals,
            RemoveFunctionExpressionNames = false,
            InlineSafeStrings = false,
            MacSafariQuirks = false,
            StripDebugStatements = false,
            IgnoreConditionalCompilation = true,
            IgnorePreprocessorDefines = true,
        };
        var parser = new JSParser { Settings = settings };

        // For an unknown name it would compile a regular expression and format a warning, which is slow in a fresh process.
        foreach (var name in globals.Concat(masked.Masks.Placeholders))
            parser.GlobalScope.DeclareField(name, null, 0);
        parser.CompilerError += (_, report) => Note(report.Error);
        try
        {
            _tree = parser.Parse(masked.Text, settings);
            new NUglifyRenaming(masked, keptNames).Apply(parser.GlobalScope);
            Code = masked.Masks.Restore(OutputVisitor.Apply(_tree, settings), _printedOffsets);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Whatever NUglify throws, the safe form is still there.
            Code = null;
        }
    }

    /// <summary>The unchecked result, or null when NUglify gave up.</summary>
    public string? Code { get; }

    /// <summary>Where in the input NUglify complained. It often does so about valid code and is right all the same.</summary>
    public List<int> Errors { get; } = [];

    /// <summary>The place in the input of the code that was printed at <paramref name="offset"/> in <see cref="Code"/>.</summary>
    public int InputOffset(int offset)
    {
        var printed = _printedOffsets.Original(offset);
        SourceContext? nearest = null;
        var pending = new Stack<AstNode>([_tree!]);
        while (pending.TryPop(out var node))
        {
            if (node is not BindingIdentifier && node.Context is { OutputLine: > 0 } context && context.OutputColumn <= printed && context.OutputColumn >= (nearest?.OutputColumn ?? 0))
                nearest = context;
            foreach (var child in node.Children)
                pending.Push(child);
        }
        return _masked.Offsets.Original(nearest?.StartPosition ?? 0);
    }

    /// <summary>Parentheses add nothing to the tree whose depth is limited, and NUglify does not watch its stack.</summary>
    private static bool HasTooManyOpenParentheses(string text)
    {
        if (text.Length <= 2 * Limits.TreeDepth)
            return false;
        var open = 0;
        foreach (var c in text)
        {
            open = c == '(' ? open + 1 : c == ')' ? Math.Max(open - 1, 0) : open;
            if (open > Limits.TreeDepth)
                return true;
        }
        return false;
    }

    private void Note(NUglify.UglifyError error)
    {
        if (error.Severity > 0)
            return;
        Errors.Add(_masked.Offsets.Original(error.StartColumn - 1));
        if (Errors.Count > MostErrors)
            throw new InvalidOperationException(error.Message);
    }
}
