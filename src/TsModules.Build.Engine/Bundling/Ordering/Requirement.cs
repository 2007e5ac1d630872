namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>A script should run after at least one of some others in its module.</summary>
/// <param name="Providers">In the baseline order. Requirements share these arrays, so one may hold the script itself.</param>
/// <param name="Urgency">The need's, lowered where the providers leave room for doubt.</param>
internal sealed record Requirement(ScriptUnit Script, ScriptUnit[] Providers, Urgency Urgency, Need Need)
{
    public bool IsCertain => Urgency >= Urgency.Silent;

    /// <summary>A global that nothing has declared throws even when it is only read.</summary>
    public bool Throws => Urgency == Urgency.Throws || (IsCertain && !Need.Path.Contains('.', StringComparison.Ordinal));

    /// <summary>Without it a function gets <c>undefined</c> as an argument, and nothing shows that it minds.</summary>
    public bool OnlyPasses => !Throws && Need.Use == Use.Passes;

    public IEnumerable<ScriptUnit> Others => Providers.Where(provider => provider != Script);
}

/// <summary>Why one script runs after another.</summary>
/// <param name="Cause">Null when the manifest or a reference tag says so.</param>
internal sealed record Link(ScriptUnit Script, ScriptUnit After, Requirement? Cause = null);
