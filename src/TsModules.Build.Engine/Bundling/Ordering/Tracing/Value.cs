using System.Globalization;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>What is known of a JavaScript value.</summary>
internal class Value
{
    public static readonly Value Unknown = new();

    /// <summary>Either of two values.</summary>
    public static Value Join(Value? first, Value second)
    {
        if (first is null || first.IsSameAs(second))
            return second;
        List<Value> options = [.. first.Options];
        foreach (var option in second.Options)
        {
            var kept = options.Count < Choice.MostOptions ? option : Unknown;
            if (!options.Exists(kept.IsSameAs))
                options.Add(kept);
        }
        return options.TrueForAll(option => option == Unknown || option is Constant) ? Unknown : new Choice([.. options]);
    }

    public virtual Value[] Options => [this];

    public virtual bool IsSameAs(Value other) => this == other;
}

internal sealed class Choice(Value[] options) : Value
{
    public const int MostOptions = 4;

    public override Value[] Options => options;
}

/// <param name="isFirm">False when code that was not followed may have changed it, so that it cannot decide a branch.</param>
internal sealed class Constant(object? data, bool isFirm = true) : Value
{
    public static readonly Constant Undefined = new(null);
    public static readonly Constant Null = new(DBNull.Value);

    /// <summary>A string, a double, a bool, <see cref="DBNull"/> for <c>null</c>, or null for <c>undefined</c>.</summary>
    public object? Data => data;

    public bool IsFirm => isFirm;

    public bool IsNullish => data is null or DBNull;

    public bool IsTruthy => data is true or string { Length: > 0 } or (double and not (0d or double.NaN));

    public string? Key => data is double number ? number.ToString(CultureInfo.InvariantCulture) : data as string;

    public override bool IsSameAs(Value other) => other is Constant constant && Equals(constant.Data, data) && constant.IsFirm == isFirm;
}

/// <summary>Whatever is found at a path from the global object. It is looked up only when something is done with it.</summary>
internal sealed class GlobalPath : Value
{
    public static readonly GlobalPath Window = new(null, "", isWeak: false);
    private const int MostSteps = 16;

    private readonly int _steps;

    private GlobalPath(GlobalPath? parent, string name, bool isWeak) => (Parent, Name, IsWeak, _steps) = (parent, name, isWeak, (parent?._steps ?? -1) + 1);

    public GlobalPath? Parent { get; }

    public string Name { get; }

    /// <summary>Whether the value may come from elsewhere, as in <c>App.options || {}</c>, so that the path may be missing.</summary>
    public bool IsWeak { get; }

    public string Text => field ??= _steps <= 1 ? Name : $"{Parent!.Text}.{Name}";

    public string Root => _steps <= 1 ? Name : Parent!.Root;

    public bool IsRoot => _steps == 1;

    /// <summary>Whether it is as long as a path gets. A loop that walks a list would otherwise grow one without end.</summary>
    public bool IsFull => _steps >= MostSteps;

    public GlobalPath this[string name] => _steps == 0 && name is "window" or "self" or "globalThis" or "global" ? Window : new(this, name, IsWeak);

    public GlobalPath AsWeak(bool isWeak = true) => isWeak == IsWeak || _steps == 0 ? this : new(Parent, Name, isWeak);

    public override bool IsSameAs(Value other) => other is GlobalPath path && path.Text == Text;
}
