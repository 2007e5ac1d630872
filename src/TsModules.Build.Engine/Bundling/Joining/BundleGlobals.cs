namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>A name that two pieces declare in a way that a browser refuses.</summary>
internal sealed record GlobalClash(string Name, int First, int Second);

/// <summary>How the declarations of a bundle's scripts, which one script makes all at once, bear on the scripts before them.</summary>
internal sealed class BundleGlobals
{
    private readonly int _first;
    private readonly HashSet<string> _probed = [];

    /// <summary>The part that declares each <c>let</c>, <c>const</c> or <c>class</c> whose name may be used before it.</summary>
    private readonly Dictionary<string, int> _usedEarly = [];

    public BundleGlobals(List<BundlePart> parts)
    {
        _first = parts.FindIndex(part => !part.Outline.IsEmpty);
        IsStrict = _first >= 0 && parts.TrueForAll(part => part.Outline.IsStrict || part.Outline.IsEmpty);
        var declared = new Dictionary<string, (GlobalKind Kind, int Piece)>();
        var (early, probed) = (new HashSet<string>(), new HashSet<string>());
        foreach (var (index, part) in parts.Index().Where(entry => !entry.Item.IsModuleHelper))
        {
            foreach (var (name, kind, _) in part.Outline.Names)
            {
                if (!declared.TryAdd(name, (kind, part.Piece)))
                {
                    var other = declared[name];
                    if (other.Piece != part.Piece && (kind == GlobalKind.Lexical || (other.Kind == GlobalKind.Lexical && kind != GlobalKind.BlockFunction)))
                        Clashes.Add(new(name, other.Piece, part.Piece));
                    else if (kind == GlobalKind.Lexical)
                        declared[name] = (kind, part.Piece);
                }
                else if (kind != GlobalKind.Lexical && probed.Contains(name))
                    _probed.Add(name);
                if (kind == GlobalKind.Lexical && early.Contains(name))
                    _usedEarly.TryAdd(name, index);
            }
            early.UnionWith(part.Outline.Uses.Where(use => use.IsEarly || use.IsAssigned).Select(use => use.Name));
            probed.UnionWith(part.Outline.Uses.Where(use => use.IsProbed).Select(use => use.Name));
        }
    }

    /// <summary>Whether one directive can serve every script.</summary>
    public bool IsStrict { get; }

    public List<GlobalClash> Clashes { get; } = [];

    public BundlePlace PlaceOf(int part) => new(IsStrict, part == _first, _probed.Contains, name => _usedEarly.GetValueOrDefault(name) > part);
}
