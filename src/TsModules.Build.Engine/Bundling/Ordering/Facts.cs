using System.Text.Json.Serialization;

namespace TsModules.Build.Engine.Bundling.Ordering;

internal enum DefinitionKind
{
    /// <summary><c>var x;</c> or <c>x = null</c>: the name exists, and another script may fill it.</summary>
    Declared,

    /// <summary>A namespace, or <c>X = X || {}</c>: any number of scripts do this, in any order.</summary>
    Opened,

    /// <summary>Assigned after its old value was read, as in <c>App.log = wrap(App.log)</c>.</summary>
    Replaced,
    Assigned,
}

/// <summary>A global path, such as <c>Shop.Cart</c>, that a script writes while it loads.</summary>
/// <param name="IsSure">Whether it always happens.</param>
/// <param name="IsObject">Whether the value is an object or a function, so that a test of it asks only whether it is there.</param>
internal sealed record Definition(string Path, DefinitionKind Kind, bool IsSure, bool IsObject);

/// <summary>How strongly a script needs a path, weakest first. Only the last two can fail a build.</summary>
internal enum Urgency
{
    /// <summary>The script runs with it or without it. What the baseline gives it is kept, and nothing more is moved.</summary>
    Optional,

    /// <summary>Its value decides a branch.</summary>
    Tested,

    /// <summary>A check of it leads to the script's own <c>throw</c>.</summary>
    Asserted,

    /// <summary>The script opened this namespace itself, and a later <c>X = {}</c> would wipe what it added.</summary>
    Reopened,

    /// <summary>It is used under a condition.</summary>
    Possible,

    /// <summary>It is always used, but doing without it is not certain to be wrong.</summary>
    Likely,

    /// <summary>Without it, the script carries on with <c>undefined</c>.</summary>
    Silent,
    Throws,
}

internal enum Use
{
    Reads,
    Passes,
    Calls,
    Creates,
    Extends,
    Assigns,
}

/// <summary>A global path that a script uses while it loads.</summary>
/// <param name="Subject">The class that extends it, or else the function through which the script reaches it.</param>
internal sealed record Need(string Path, Urgency Urgency, Use Use, string? Subject)
{
    /// <summary>A start of the path that the script checked first, as in <c>if (App.Plugins) App.Plugins.start()</c>.</summary>
    public string? Guard { get; init; }

    /// <summary>Not cached, because an edit that leaves a trace valid still moves offsets.</summary>
    [JsonIgnore]
    public CodePlace? Place { get; init; }
}

/// <summary>A place in a script, with the call that led there.</summary>
/// <param name="Function">The name of the function that the place is in; null in a script's own top-level code.</param>
internal sealed record CodePlace(ScriptUnit Script, int Offset, string? Function, CodePlace? Caller);

/// <summary>What a script defines, as far as its own text tells.</summary>
/// <param name="Shape">A hash of its text without the <paramref name="Bodies"/>.</param>
/// <param name="Bodies">A hash of each function that it makes but does not call.</param>
internal sealed record Survey(Definition[] Definitions, ulong Shape, ulong[] Bodies)
{
    /// <summary>The index may come from an earlier text of the script.</summary>
    public ulong BodyAt(int index) => index < Bodies.Length ? Bodies[index] : 0;
}

/// <summary>What a script does when its calls are followed into other scripts.</summary>
/// <param name="Definitions">Those that its survey could not see.</param>
/// <param name="Asked">The paths whose values it looked up.</param>
/// <param name="Entered">The <see cref="Survey.Bodies"/> that it ran.</param>
/// <param name="Answers">A hash of what it found there. The trace is valid while that stays the same.</param>
internal sealed record Trace(Need[] Needs, Definition[] Definitions, string[] Asked, EnteredBody[] Entered, ulong Answers);

internal sealed record EnteredBody(string Script, int Index);

[JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault)]
[JsonSerializable(typeof(Survey))]
[JsonSerializable(typeof(Trace))]
[JsonSerializable(typeof(SettledOrder))]
internal sealed partial class OrderingJson : JsonSerializerContext;
