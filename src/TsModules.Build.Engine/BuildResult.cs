namespace TsModules.Build.Engine;

/// <param name="Outputs">The full path of every file of the site; empty when the build failed.</param>
/// <param name="Inputs">All that the build saw of the disk. While that holds, another build would give the same result.</param>
/// <param name="Summary">Lines for the build log.</param>
internal sealed record BuildResult(
    IReadOnlyList<Diagnostic> Diagnostics,
    IReadOnlyList<string> Outputs,
    IReadOnlyList<Observation> Inputs,
    IReadOnlyList<string> Summary)
{
    public bool Succeeded => Diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);
}
