using System.Globalization;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Reading and writing the members of objects.
internal sealed partial class Interpreter
{
    private const int MostPrototypes = 64;

    /// <summary>This run's writes to other scripts' objects.</summary>
    private readonly Dictionary<HeapObject, Dictionary<string, Value>> _overlay = [];

    private Value? Own(HeapObject target, string name) =>
        !Owns(target) && _overlay.TryGetValue(target, out var written) && written.TryGetValue(name, out var value) ? value : target.Members?.GetValueOrDefault(name);

    private List<string> Keys(HeapObject target) =>
        [.. (target.Members?.Keys ?? Enumerable.Empty<string>()).Union(_overlay.GetValueOrDefault(target)?.Keys ?? Enumerable.Empty<string>()).Where(name => target is not FunctionObject || name != "prototype")];

    private Value Store(HeapObject target, string name, Value value)
    {
        var members = Owns(target) ? target.Members ??= [] : _overlay.GetValueOrDefault(target) ?? (_overlay[target] = []);
        return members[name] = value;
    }

    /// <summary>Stores a value, and keeps the old one possible if the write might not happen.</summary>
    private void Update(HeapObject target, string name, Value value) =>
        Store(target, name, _inDoubt && target.Region != _region && value is not Accessor ? Value.Join(Own(target, name) ?? Value.Unknown, value) : value);

    /// <param name="name">Null when the key is not known.</param>
    /// <param name="receiver">The <c>this</c> of a getter, where that is not the target.</param>
    private Value Get(Value target, string? name, Value? receiver = null)
    {
        var holder = Demand(target, Use.Reads);
        var member = MemberOf(holder, name, receiver);
        if (target is not GlobalPath { IsFull: false } path || holder is GlobalPath || name is null || _isBorrowing)
            return member;

        // However little is known of the object, another script may write this member by the same path.
        var written = path[name].AsWeak();
        if (Array.Exists(holder.Options, option => Has(option, name)))
            Require(written, Urgency.Optional, Use.Reads);
        else if (!Array.Exists(member.Options, written.IsSameAs))
            return member == Value.Unknown ? ReadGlobal(written, Urgency.Likely) : Value.Join(member, ReadGlobal(written, Urgency.Likely));
        return member;
    }

    private bool Has(Value holder, string name) =>
        holder is Constant || (holder is ArrayObject && IsElement(name)) || (holder is HeapObject found && Chain(found).Any(link => link is HeapObject owner && Own(owner, name) is not null));

    private static bool IsElement(string? name) => name is null or "length" or [>= '0' and <= '9', ..];

    private Value MemberOf(Value holder, string? name, Value? receiver)
    {
        switch (holder)
        {
            case Choice choice:
                return Nested(() => Each(choice, option => Get(option, name, receiver)));
            case ArrayObject array when IsElement(name):
                return Element(array, name);
            case var _ when name is null:
                return Value.Unknown;
            case GlobalPath { IsFull: false } path:
                return Run(ReadGlobal(path[name], path == GlobalPath.Window ? Urgency.Possible : PlainRead), path);
            case Pending pending:
                return Own(pending, name) ?? Store(pending, name, new Pending(_region, run => run.Get(pending, name)) { Source = pending });
            case HeapObject found:
                return Run(Inherited(found, name) ?? Missing(found, name), receiver ?? found);
            case Constant { Data: string text } constant when name == "length":
                return new Constant((double)text.Length, constant.IsFirm);
            default:
                return Value.Unknown;
        }

        Value Run(Value member, Value self) => member is Accessor accessor ? Call(accessor.Getter ?? Value.Unknown, self, []) : member;
    }

    /// <summary>Bounds work that recurses through values rather than through syntax.</summary>
    private Value Nested(Func<Value> work)
    {
        const int Weight = MostNesting / 40;
        if (_frame.Caller is null && _choices == 0)
            RenewBudget();
        if (_nesting > MostNesting || ++_steps > _deadline)
            return Value.Unknown;
        _nesting += Weight;
        _choices++;
        var result = work();
        _choices--;
        _nesting -= Weight;
        return result;
    }

    private Value Element(ArrayObject array, string? name)
    {
        if (name == "length")
            return IsExact(array) ? new Constant((double)array.Items.Count) : Value.Unknown;
        if (IsExact(array) && int.TryParse(name, CultureInfo.InvariantCulture, out var index))
            return index < array.Items.Count ? array.Items[index] : Constant.Undefined;
        return array.Items.Take(Choice.MostOptions).Aggregate(Value.Unknown, Value.Join);
    }

    private bool IsExact(ArrayObject array) => Owns(array) && !array.HasEscaped && array.Home is null;

    private IEnumerable<Value> Chain(HeapObject target)
    {
        Value? link = target;
        for (var count = 0; link is not null && count < MostPrototypes; count++)
        {
            yield return link;
            link = link is HeapObject { Prototype: { } next } and not Pending ? Resolve(next) : null;
        }
    }

    private Value? Inherited(HeapObject target, string name)
    {
        if (name == "prototype" && target is FunctionObject && Own(target, name) is null)
            return Store(target, name, new HeapObject(Owns(target) ? target.Region : _region) { Members = new() { ["constructor"] = target }, Home = target.Home?[name] });
        Value? overriding = null;
        foreach (var link in Chain(target))
        {
            if (link is Choice choice)
                return Nested(() => Each(choice, option => Get(option, name, target)));
            if (link is not HeapObject holder)
                break;
            if (!_isBorrowing && !Owns(holder) && Own(holder, name) is null)
                holder.Unfinished?.ForEach(step => Finish(step));
            var (member, home) = (Own(holder, name), holder.Home?[name]);
            if (member is Constant constant)
                return Stale(constant, home);
            if (_view is not null && home is not null && member is null or FunctionObject && Ask(home).Providers.Any(provider => provider.Script != _script && provider.Script != (member as FunctionObject)?.Scope.Script))
                overriding ??= home;
            if (member is not null)
                return overriding is GlobalPath path && member is not Accessor ? Value.Join(member, path.AsWeak()) : member;
        }
        return null;
    }

    /// <summary>A member that the object lacks is what another script adds to it or to one of its prototypes.</summary>
    private Value Missing(HeapObject target, string name)
    {
        var chain = Chain(target).ToList();
        var isComplete = chain.TrueForAll(link => link is HeapObject { HasEscaped: false } and not Pending) && name is not ("toString" or "valueOf" or "hasOwnProperty" or "name" or "length");
        var homes = chain.Select(link => link as GlobalPath ?? (link as HeapObject)?.Home).OfType<GlobalPath>().Where(home => !home.IsFull).Select(home => home[name]).ToList();
        var path = (_view is null ? null : homes.Find(home => Ask(home) is { AreMany: true } or { Providers.Length: > 0 }))
            ?? (chain[^1] is GlobalPath && target is not FunctionObject ? homes.LastOrDefault() : target.Home is null ? null : homes.FirstOrDefault());
        if (_view is null && chain[^1] is GlobalPath or Pending && target is not ArrayObject)
            return new Pending(_region, run => run.Get(target, name));
        return path is null ? Value.Unknown : ReadGlobal(path.AsWeak(!isComplete), target.Prototype is null ? PlainRead : Urgency.Likely);
    }

    /// <returns>The value as the target now holds it.</returns>
    private Value Set(Value target, string? name, Value value)
    {
        switch (Demand(target, Use.Reads))
        {
            case Choice choice:
                Nested(() => Each(choice, option => Set(option, name, value)));
                break;
            case GlobalPath { IsFull: false } path:
                return WriteGlobal(path[name ?? PseudoPaths.AnyMember], value);
            case ArrayObject array when Owns(array):
                array.HasEscaped = true;
                array.Items.Add(value);
                break;
            case HeapObject found when name is null:
                Escape(found);
                if (found.Home is not null)
                    WriteGlobal(found.Home[PseudoPaths.AnyMember], Value.Unknown);
                break;
            case HeapObject found when value is not Accessor && FindAccessor(found, name) is { } accessor:
                Call(accessor.Setter ?? Value.Unknown, found, [value]);
                break;
            case HeapObject found:
                value = found.Home is null ? value : WriteGlobal(found.Home[name], value);
                Update(found, name, value);
                break;
        }
        return value;
    }

    /// <summary>
    /// Looks among the prototypes only for an instance. Doing it for each static and each method of a class would make
    /// every class depend on the text of its bases.
    /// </summary>
    private Accessor? FindAccessor(HeapObject target, string name) => target is FunctionObject || Own(target, "constructor") is not null || target.Prototype is null
        ? Own(target, name) as Accessor
        : Chain(target).OfType<HeapObject>().Select(holder => Own(holder, name)).FirstOrDefault(member => member is not null) as Accessor;
}
