namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Finding the values that other scripts leave.
internal sealed partial class Interpreter
{
    private const int MostAliases = 32;

    private readonly HashSet<string> _asked = new(StringComparer.Ordinal);
    private readonly HashSet<EnteredBody> _entered = [];
    private readonly Dictionary<string, Value> _borrowed = new(StringComparer.Ordinal);
    private readonly Dictionary<Pending, Value> _results = [];
    private readonly HashSet<string> _resolving = new(StringComparer.Ordinal);

    private Definers Ask(GlobalPath path)
    {
        _asked.Add(path.Text);
        return _view![path.Text];
    }

    /// <summary>The value of something that is about to be called, or to have a member read or written, which throws if it is missing.</summary>
    private Value Demand(Value value, Use use)
    {
        if (value is GlobalPath path)
            Require(path, Urgency.Throws, use);
        return Resolve(value);
    }

    /// <returns>A path only where it is a namespace, or nothing in the site defines it.</returns>
    private Value Resolve(Value value)
    {
        if (_view is null)
            return value;
        if (value is Pending pending)
            return Finish(pending);
        if (value is not GlobalPath path || path == GlobalPath.Window || _resolving.Count > MostAliases || !_resolving.Add(path.Text))
            return value;
        var found = Find(path);
        if (found is Accessor accessor)
            found = Call(accessor.Getter ?? Value.Unknown, path.Parent!, []);
        found = path.IsSameAs(found) ? path : Resolve(found);
        _resolving.Remove(path.Text);
        return path.IsWeak && found is HeapObject ? new Choice([found, Value.Unknown]) : path.IsWeak && found is GlobalPath alias ? alias.AsWeak() : found;
    }

    private Value Find(GlobalPath path)
    {
        if (_globals.TryGetValue(path.Text, out var own) && !path.IsSameAs(own) && own is not Constant { IsNullish: true })
            return own;
        var definers = Ask(path);
        if (definers.AreMany)
            return _scope.Script == _script ? Value.Unknown : _scope.Script.Snapshot.Globals.GetValueOrDefault(path.Text, Value.Unknown);

        Value? found = null;
        foreach (var (script, definition) in definers.Providers)
        {
            if (script == _script)
                continue;
            if (definers.IsLate)
                script.Snapshot.Steps.ForEach(step => Finish(step));
            var value = (definers.IsLate ? _borrowed : script.Snapshot.Globals).GetValueOrDefault(path.Text, Value.Unknown);
            found = Value.Join(found, value is Constant constant ? Stale(constant, null) : value);
            if (definers.IsLate || !definition.IsSure || HostGlobals.Contains(path.Root))
                found = Value.Join(found, Value.Unknown);
        }
        if (found is not null || path.IsRoot)
            return found ?? _borrowed.GetValueOrDefault(path.Text, path);

        // A survey writes down `Config.colors.red` without knowing that `Config` is an object or an alias.
        var parent = Resolve(path.Parent!);
        return parent.IsSameAs(path.Parent!) ? _borrowed.GetValueOrDefault(path.Text, path) : Borrow(() => Get(parent, path.Name));
    }

    /// <summary>Takes a step that another script's survey left, and gives the result what that script wrote to it.</summary>
    private Value Finish(Pending pending)
    {
        if (_results.TryGetValue(pending, out var known))
            return known;
        _results[pending] = Value.Unknown;
        return _nesting > MostNesting ? Value.Unknown : Borrow(() =>
        {
            var result = Resolve(pending.Step(this));
            if (result == Value.Unknown && pending.Members is not null)
                result = new HeapObject(_region) { Prototype = Value.Unknown };
            _results[pending] = result;
            if (pending.Home is not null)
                Adopt(result, pending.Home);
            foreach (var (name, member) in pending.Members ?? [])
            {
                if (member is not Pending read || read.Source != pending)
                    Set(result, name, member);
                else if (read.Members is not null)
                    Finish(read);
            }
            return result;
        });
    }

    private Value Borrow(Func<Value> work)
    {
        var (wasBorrowing, offset) = (_isBorrowing, _offset);
        _isBorrowing = true;
        _nesting++;
        var result = work();
        _nesting--;
        (_isBorrowing, _offset) = (wasBorrowing, offset);
        return result;
    }
}
