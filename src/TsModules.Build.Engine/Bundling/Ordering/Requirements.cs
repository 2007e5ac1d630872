using TsModules.Build.Engine.Bundling.Ordering.Tracing;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Matches the needs of a module's scripts with the scripts that define them, and decides which are certain.</summary>
internal sealed class Requirements
{
    private readonly SiteTraces _site;
    private readonly string _module;
    private readonly HashSet<string> _visible;
    private readonly Dictionary<string, Supply> _supplies = new(StringComparer.Ordinal);
    private HashSet<string>? _foreignRoots;

    public Requirements(SiteTraces site, string module)
    {
        (_site, _module, _visible) = (site, module, site.Visible[module]);
        foreach (var script in site.Scripts[module])
        {
            foreach (var need in site.NeedsOf(script))
                Match(script, need);

            // The compiler's helpers and temporaries, such as `__extends` and `_a`, are written by every file and shared by none.
            foreach (var written in script.Survey.Definitions)
            {
                if (written.Kind != DefinitionKind.Opened && site.Surveyed[written.Path].Count > 1 && written.Path[0] != '_' && !PseudoPaths.IsPseudo(written.Path) && !written.Path.EndsWith(PseudoPaths.AnyMember, StringComparison.Ordinal))
                    MatchWrite(script, written);
            }
        }
    }

    public List<Requirement> Within { get; } = [];

    /// <summary>Pairs that the baseline has in order and that should stay so: a write, then a read or another write of that path.</summary>
    public List<Link> Kept { get; } = [];

    /// <summary>Certain needs that only modules which this one does not depend on can meet.</summary>
    public List<Requirement> Outside { get; } = [];

    private void Match(ScriptUnit script, Need need)
    {
        var supply = SupplyOf(need.Path);
        if (supply.Visible.Count == 0)
        {
            if (need.Urgency >= Urgency.Silent && AllProviders(need.Path).ToList() is { Count: > 0 } elsewhere && IsCertain(need, elsewhere))
                Outside.Add(new(script, [.. elsewhere.Select(provider => provider.Script)], need.Urgency, need));
            return;
        }
        Keep(script, supply.Writers, need);
        if (IsOptional(need, supply))
            return;

        // Any definition keeps the script from failing, but it is the one with a value that the script is after.
        var values = supply.Assigned ?? (supply.Replacers.Contains(script) ? null : supply.Replaced);
        var isCertain = need.Urgency >= Urgency.Silent && supply.Any.Length > 0 && (need.Urgency == Urgency.Throws ? supply.ThrowIsCertain ??= IsCertain(need, supply.Visible) : supply.ReadIsCertain ??= IsCertain(need, supply.Visible));
        if (isCertain)
            Add(supply.Any, need.Urgency);
        if (values is not null || need.Urgency != Urgency.Reopened)
            Add(values ?? (supply.Replacers.Contains(script) ? supply.Unreplaced : supply.Any), need.Urgency < Urgency.Likely ? need.Urgency : Urgency.Likely);

        void Add(ScriptUnit[] providers, Urgency urgency)
        {
            if (providers.Length > 1 || (providers.Length == 1 && providers[0] != script))
                Within.Add(new(script, providers, urgency, need));
        }
    }

    private void MatchWrite(ScriptUnit script, Definition written)
    {
        var (supply, need) = (SupplyOf(written.Path), new Need(written.Path, Urgency.Reopened, Use.Assigns, null));
        Keep(script, supply.Writers, need);

        // `export let device = null` is where a variable starts, and would wipe what another script has put there.
        if (written.Kind != DefinitionKind.Declared && supply.Emptier is { } emptier && emptier != script)
            Within.Add(new(script, [emptier], need.Urgency, need));
    }

    private void Keep(ScriptUnit script, ScriptUnit[] writers, Need need)
    {
        var at = Array.BinarySearch(writers, script, ScriptUnit.ByIndex);
        if ((at < 0 ? ~at : at) is > 0 and var next)
            Kept.Add(new(script, writers[next - 1], new(script, writers, Urgency.Optional, need)));
    }

    /// <summary>Whether the script itself deals with the path being absent.</summary>
    private bool IsOptional(Need need, Supply supply) => need.Urgency switch
    {
        Urgency.Optional => true,
        Urgency.Tested => supply.IsOnlyLate || supply.IsObject,
        Urgency.Possible when need.Guard is not null && SupplyOf(need.Guard) is { Any: [var only], IsObject: true } => supply.Any.Contains(only),
        _ => false,
    };

    private IEnumerable<Provider> AllProviders(string path) => _site.Surveyed[path].Concat(_site.Late[path]);

    private Supply SupplyOf(string path)
    {
        if (_site.Surveyed[path].Count + _site.Late[path].Count == 0)
            return Supply.None;
        if (_supplies.TryGetValue(path, out var known))
            return known;
        var visible = AllProviders(path).Where(provider => _visible.Contains(provider.Script.Module)).ToList();
        var assigned = visible.FindAll(provider => provider.Definition.Kind == DefinitionKind.Assigned);
        var replaced = visible.FindAll(provider => provider.Definition.Kind == DefinitionKind.Replaced);

        // What a function assigns for whoever calls it is a change of state, where a script's own code sets the first value.
        var first = assigned.FindAll(provider => provider.Definition.IsSure);
        return _supplies[path] = new(visible)
        {
            Any = Local(visible),
            Writers = [.. visible.Where(provider => provider.Script.Module == _module && provider.Definition.Kind != DefinitionKind.Opened && (provider.Definition.Kind != DefinitionKind.Declared || path.Contains('.', StringComparison.Ordinal))).Select(provider => provider.Script).Distinct().Order(ScriptUnit.ByIndex)],
            Emptier = visible.FindAll(provider => provider.Definition.Kind == DefinitionKind.Declared) is [{ Definition.IsSure: true, Script: var emptier }]
                && emptier.Module == _module && path.Contains('.', StringComparison.Ordinal) && !Array.Exists(_site.NeedsOf(emptier), need => need.Path == path) ? emptier : null,
            IsObject = visible.TrueForAll(provider => provider.Definition.IsObject),
            Assigned = assigned.Count == 0 ? null : Local(first.Count > 0 ? first : assigned),
            Replaced = replaced.Count == 0 ? null : Local(replaced),
            Unreplaced = Local(visible.FindAll(provider => provider.Definition.Kind != DefinitionKind.Replaced)),
            Replacers = [.. replaced.Select(provider => provider.Script)],
            IsOnlyLate = !_site.Surveyed[path].Any(provider => _visible.Contains(provider.Script.Module)),
        };
    }

    /// <returns>Nothing when a dependency is among them, because that has already run.</returns>
    private ScriptUnit[] Local(List<Provider> providers) =>
        providers.Exists(provider => provider.Script.Module != _module) ? [] : [.. providers.Select(provider => provider.Script).Distinct().OrderBy(script => script.Index)];

    private bool IsCertain(Need need, List<Provider> providers)
    {
        var (path, root) = (need.Path, RootOf(need.Path));
        if (PseudoPaths.IsPseudo(path) || HostGlobals.Contains(root) || !providers.TrueForAll(provider => provider.Definition is { IsSure: true, Kind: not DefinitionKind.Replaced }))
            return false;

        // Only the modules at hand count, so that a module which builds in its own project builds in every site.
        bool Counts(Provider provider) => _visible.Contains(provider.Script.Module) || provider.Script.Module == providers[0].Script.Module;
        var parent = path[..(path.LastIndexOf('.') + 1)];
        if (AllProviders(parent + PseudoPaths.AnyMember).Any(Counts) || !AllProviders(root).Any(Counts))
            return false;
        if (need.Urgency == Urgency.Silent && _site.Surveyed[path].Count == 0)
            return false;
        if (!providers.TrueForAll(provider => provider.Definition.Kind == DefinitionKind.Opened))
            return true;

        // A namespace may only add to a library's object of that name, unless the site itself makes its root.
        return AllProviders(root).Any(provider => Counts(provider) && provider.Definition is { Kind: DefinitionKind.Assigned, IsSure: true })
            || (need.Urgency == Urgency.Silent && path != root && !(_foreignRoots ??= ForeignRoots()).Contains(root));
    }

    /// <summary>The roots under which the module uses something that no script defines.</summary>
    private HashSet<string> ForeignRoots() =>
        [.. _site.Scripts[_module].SelectMany(_site.NeedsOf).Where(need => need.Urgency == Urgency.Throws && !AllProviders(need.Path).Any()).Select(need => RootOf(need.Path))];

    private static string RootOf(string path) => path.IndexOf('.', StringComparison.Ordinal) is >= 0 and var dot ? path[..dot] : path;

    /// <summary>Who defines a path, worked out once however many scripts need it.</summary>
    private sealed record Supply(List<Provider> Visible)
    {
        public static readonly Supply None = new([]);

        public ScriptUnit[] Any { get; init; } = [];
        public ScriptUnit[] Writers { get; init; } = [];
        public ScriptUnit? Emptier { get; init; }
        public bool IsObject { get; init; }
        public ScriptUnit[]? Assigned { get; init; }
        public ScriptUnit[]? Replaced { get; init; }
        public ScriptUnit[] Unreplaced { get; init; } = [];
        public HashSet<ScriptUnit> Replacers { get; init; } = [];
        public bool IsOnlyLate { get; init; }
        public bool? ThrowIsCertain { get; set; }
        public bool? ReadIsCertain { get; set; }
    }
}
