namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Global paths: recording what the script needs and defines.
internal sealed partial class Interpreter
{
    /// <summary>What this script has stored at global paths. A namespace that it opened holds its own path.</summary>
    private readonly Dictionary<string, Value> _globals = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Region> _globalRegions = new(StringComparer.Ordinal);

    /// <summary>The object after the latest <c>path || { … }</c>, whose members count if the result is stored at that path.</summary>
    private readonly Dictionary<string, HeapObject> _fallbacks = new(StringComparer.Ordinal);

    private void Require(GlobalPath path, Urgency urgency, Use use, string? subject = null)
    {
        if (path != GlobalPath.Window)
            Require(path.Text, path.IsWeak && urgency > Urgency.Likely ? Urgency.Likely : urgency, use, urgency == Urgency.Throws, subject, path);
    }

    private void Require(string path, Urgency urgency, Use use, bool isUsed = true, string? subject = null, GlobalPath? steps = null)
    {
        if (_isBorrowing)
            return;
        var kind = _ledger.KindOf(path);
        if (kind > DefinitionKind.Opened)
            return;
        if (urgency == Urgency.Optional || IsFunctionsOwn(path))
            urgency = Urgency.Optional;
        else if (kind == DefinitionKind.Opened)
            urgency = Urgency.Reopened;
        else if (_inDoubt)
            urgency = _ledger.InDoubt(path);
        else if (kind == DefinitionKind.Declared && urgency > Urgency.Likely)
            urgency = Urgency.Likely;
        if (!_ledger.IsNews(path, urgency, isUsed))
            return;
        var place = Here();
        for (var outer = place; use != Use.Extends && outer.Caller is not null; outer = outer.Caller)
            subject = outer.Function;
        _ledger.Add(new(path, urgency, use, subject) { Place = place, Guard = urgency == Urgency.Possible ? GuardOf(steps?.Parent) : null }, isUsed);
    }

    /// <summary>A function of another script runs only once that script has, so all that the script defines is there.</summary>
    private bool IsFunctionsOwn(string path) =>
        _scope.Script != _script && _scope.Script.Snapshot.Globals.TryGetValue(path, out var value) && value is not Constant { IsNullish: true };

    private string? GuardOf(GlobalPath? path) => path?.Parent is null ? null : _ledger.InDoubt(path.Text) < Urgency.Asserted ? path.Text : GuardOf(path.Parent);

    private CodePlace Here() => new(_scope.Script, _offset, _frame.Name, _frame.Caller);

    /// <summary>In a function, a value that is only passed along is often state that is meant to be empty at first.</summary>
    private Urgency PlainRead => _frame.Caller is null ? Urgency.Silent : Urgency.Likely;

    private Value ReadGlobal(GlobalPath path, Urgency urgency)
    {
        if (!_isBorrowing && _globals.TryGetValue(path.Text, out var own))
            return own is Constant constant ? Stale(constant, path) : own;
        Require(path, urgency, Use.Reads);
        return path;
    }

    /// <summary>A constant from where other code can write. If it is empty, whatever another script stores there is meant.</summary>
    private static Value Stale(Constant constant, GlobalPath? home) =>
        constant.IsNullish && home is not null ? home.AsWeak() : constant.IsFirm ? new Constant(constant.Data, isFirm: false) : constant;

    /// <returns>The value as the path now holds it.</returns>
    private Value WriteGlobal(GlobalPath path, Value value)
    {
        if (path == GlobalPath.Window)
            return value;
        var isFallback = _ledger.WasProbed(path.Text) && !_globals.ContainsKey(path.Text);
        if (path.IsSameAs(value) || (isFallback && IsPlainObject(value)))
            return Open(path.AsWeak(false), value as HeapObject ?? (_fallbacks.Remove(path.Text, out var fallback) ? fallback : null));
        Adopt(value, path);
        if (_isBorrowing)
            return _borrowed[path.Text] = value;
        if (_view is null && !path.IsRoot)
            Defer(run => run.Set(path.Parent!, path.Name, value));

        var isSure = !_inDoubt && !isFallback && !(path.IsRoot && value is GlobalPath { IsRoot: true });
        if (value is Constant { IsNullish: true })
            _ledger.Define(path.Text, DefinitionKind.Declared, isSure);
        else if (!IsBrowserState(path, value, isFallback))
            _ledger.Define(path.Text, DefinitionKind.Assigned, isSure, value is HeapObject and not Pending);
        if (path.Parent is { Name: "prototype" or "fn", Parent.IsRoot: true } && HostGlobals.Contains(path.Root))
            _ledger.Define(PseudoPaths.Method(path.Name), DefinitionKind.Assigned, isSure: false);

        var isWeak = _globals.TryGetValue(path.Text, out var old) && _inDoubt && _globalRegions.GetValueOrDefault(path.Text) != _region;
        _globals[path.Text] = isWeak ? Value.Join(old, value) : value;
        _globalRegions[path.Text] = _region;
        return value;
    }

    /// <summary>Writing <c>document.title</c> or <c>console.log</c> changes what exists, and is no reason to move a script.</summary>
    private static bool IsBrowserState(GlobalPath path, Value value, bool isFallback) =>
        !isFallback && !path.IsRoot && HostGlobals.IsBrowsers(path.Root) && char.IsLower(path.Root[0]) && (value is not FunctionObject || path.Root == "console");

    private bool IsPlainObject(Value value) => value.GetType() == typeof(HeapObject) && value is HeapObject { Prototype: null, Home: null } plain && Owns(plain);

    /// <summary>Opens a namespace: its members go by their paths, whichever script's object ends up holding them.</summary>
    private GlobalPath Open(GlobalPath path, HeapObject? fallback)
    {
        if (!_isBorrowing)
        {
            _ledger.Define(path.Text, DefinitionKind.Opened, !_inDoubt || fallback is not null, isObject: true);
            _globals.TryAdd(path.Text, path);
        }
        AddDefaults(path, fallback);
        return path;
    }

    private void AddDefaults(GlobalPath path, HeapObject? fallback)
    {
        if (fallback?.Members is null || path.IsFull)
            return;
        var fork = Branch();
        foreach (var (name, member) in fallback.Members.ToList())
            WriteGlobal(path[name], member);
        Merge(fork);
    }

    /// <summary>Gives an object, and the objects in it, the path by which other scripts know them.</summary>
    private void Adopt(Value value, GlobalPath path)
    {
        foreach (var option in value.Options)
        {
            if (option is not HeapObject { Home: null } target || !Owns(target) || path.IsFull)
                continue;
            target.Home = path.AsWeak(false);
            if (target is FunctionObject function)
                function.Name ??= PseudoPaths.Display(path.Text);
            foreach (var (name, member) in target.Members ?? [])
            {
                if (member is HeapObject or Choice)
                    Adopt(member, target.Home[name]);
            }
        }
    }
}
