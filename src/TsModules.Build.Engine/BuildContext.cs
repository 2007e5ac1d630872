using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine;

/// <summary>What every stage of one build shares.</summary>
internal sealed record BuildContext(BuildOptions Options, InputFiles Files, DiagnosticBag Diagnostics, BuildCache Cache, CancellationToken Cancellation);
