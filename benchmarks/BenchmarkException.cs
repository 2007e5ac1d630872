namespace TsModules.Build.Benchmarks;

/// <summary>A wrong option, a build that failed, or a site that is not what its sources say.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
