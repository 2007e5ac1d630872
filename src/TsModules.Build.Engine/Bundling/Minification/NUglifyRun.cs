using System.Runtime.CompilerServices;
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
    /// <summary>NUglify's three-letter names last for some 9,000 variables in one scope.</summary>
    public const int LongestNewName = 3;

    /// <summary>NUglify's recovery from syntax that it does not know can go round in circles.</summary>
    private const int MostErrors = 200;

    private readonly MaskedScript _masked;
    private readonly OffsetMap _printedOffsets = new();
    private readonly BlockStatement? _tree;

    /// <param name="keptNames">The offsets in the input of the declarations that must not be renamed.</param>
    public NUglifyRun(MaskedScript masked, bool isModule, HashSet<int> keptNames)
    {
        _masked = masked;
        var settings = new CodeSettings
        {
            MinifyCode = false,
            SourceMode = isModule ? JavaScriptSourceMode.Module : JavaScriptSourceMode.Program,
            KillSwitch = ~(long)(TreeModifications.MinifyStringLiterals | TreeModifications.MinifyNumericLiterals),
            RemoveFunctionExpressionNames = false,
            InlineSafeStrings = false,
            MacSafariQuirks = false,
            StripDebugStatements = false,
            IgnoreConditionalCompilation = true,
            IgnorePreprocessorDefines = true,
        };
        var parser = new JSParser();
        parser.CompilerError += (_, report) => Note(report.Error);
        try
        {
            _tree = parser.Parse(masked.Text, settings);
            KeepNames(parser.GlobalScope, keptNames);
            foreach (var scope in parser.GlobalScope.ChildScopes)
                AutoRenameFields(scope);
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

    /// <summary>NUglify's public switch for renaming also turns on its rewrites.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void AutoRenameFields(ActivationObject scope);

    private void Note(NUglify.UglifyError error)
    {
        if (error.Severity > 0)
            return;
        Errors.Add(_masked.Offsets.Original(error.StartColumn - 1));
        if (Errors.Count > MostErrors)
            throw new InvalidOperationException(error.Message);
    }

    private void KeepNames(ActivationObject scope, HashSet<int> keptNames)
    {
        foreach (var field in scope.NameTable.Values)
        {
            if (field.OriginalContext is { } declaration && keptNames.Contains(_masked.Offsets.Original(declaration.StartPosition)))
                field.CanCrunch = false;
            if (!field.CanCrunch && field.Name.Length <= LongestNewName)
                Reserve(field.Name, scope.Parent);
        }
        foreach (var child in scope.ChildScopes)
            KeepNames(child, keptNames);
    }

    /// <summary>NUglify would give an outer variable a name that an inner one keeps, which then hides it.</summary>
    private static void Reserve(string name, ActivationObject? scope)
    {
        for (var key = " " + name; scope?.Parent is not null && !scope.NameTable.ContainsKey(key); scope = scope.Parent)
            scope.NameTable[key] = new JSVariableField(FieldType.Global, name, 0, null) { CanCrunch = false };
    }
}
