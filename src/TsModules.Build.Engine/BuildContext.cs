using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine;

/// <summary>What every stage of one build shares.</summary>
internal sealed record BuildContext(BuildOptions Options, InputFiles Files, DiagnosticBag Diagnostics, BuildCache Cache, CancellationToken Cancellation)
{
    public WorkDone Work { get; } = new();

    /// <summary>Reports a problem that harms types alone, as gravely as <c>TsModulesTypeCheck</c> says.</summary>
    public void AddTypeError(Diagnostic problem)
    {
        if (Options.TypeCheck != TypeCheck.Off)
            Diagnostics.Add(problem with { Severity = Options.TypeCheck == TypeCheck.Error ? Severity.Error : Severity.Warning, CanSuppress = true });
    }
}
