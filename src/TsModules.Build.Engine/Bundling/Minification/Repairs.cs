using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>What the failed attempts at one script have taught: the names to leave alone and the pieces to hide from NUglify.</summary>
internal sealed class Repairs(ParsedScript script)
{
    private readonly HashSet<string> _keptNames = [];
    private readonly Dictionary<Node, string> _hidden = [];

    public bool IsHidden(Node node) => _hidden.Count > 0 && _hidden.ContainsKey(node);

    /// <summary>The offsets of the declarations that must not be renamed.</summary>
    public HashSet<int> KeptDeclarations()
    {
        var offsets = new HashSet<int>();
        foreach (var name in script.Variables.Declarations)
        {
            if (((Variable)name.UserData!).KeepsName || _keptNames.Contains(name.Name))
                offsets.Add(name.Start);
        }
        return offsets;
    }

    /// <returns>Whether any of the names is new, so that another attempt can end differently.</returns>
    public bool KeepNames(IEnumerable<string> names)
    {
        var known = _keptNames.Count;
        _keptNames.UnionWith(names);
        return _keptNames.Count > known;
    }

    /// <summary>Hides the smallest piece at each offset, or the next larger where hiding that one has not helped.</summary>
    public void Hide(IEnumerable<int> offsets, string reason)
    {
        foreach (var piece in offsets.Select(offset => Pieces.Around(offset, script.Tree).TakeWhile(piece => !IsHidden(piece)).Last()).Distinct().ToList())
        {
            _hidden[piece] = reason;
            KeepNames(Pieces.NamesIn(piece));
        }
    }

    public MinifierFallback[] Fallbacks()
    {
        if (_hidden.Count == 0)
            return [];
        var outermost = new List<MinifierFallback>();
        foreach (var (piece, reason) in _hidden.OrderBy(entry => entry.Key.Start).ThenByDescending(entry => entry.Key.End))
        {
            if (outermost is not [.., var last] || piece.Start >= last.Offset + last.Length)
                outermost.Add(new(piece.Start, piece.End - piece.Start, reason));
        }
        return [.. outermost];
    }
}
