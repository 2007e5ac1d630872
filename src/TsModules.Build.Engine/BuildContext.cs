using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine;

/// <summary>What every stage of one build shares.</summary>
internal sealed record BuildContext(BuildOptions Options, InputFiles Files, DiagnosticBag Diagnostics, BuildCache Cache, CancellationToken Cancellation)
{
    public WorkDone Work { get; } = new();

    /// <summary>Reports a problem that harms types alone, as gravely as <c>TsModulesTypeCheck</c> says.</summary>
    public void AddTypeError(Diagnostic problem)
    {
        if (TypeCheckFor(problem) is not TypeCheck.Off and var typeCheck)
            Diagnostics.Add(problem with { Severity = typeCheck == TypeCheck.Error ? Severity.Error : Severity.Warning, CanSuppress = true });
    }

    public TypeCheck TypeCheckFor(Diagnostic problem) => Diagnostics.OwnerOf(problem) is { } owner ? owner.ReportAs?.TypeCheck ?? TypeCheck.Off : Options.TypeCheck;
}
