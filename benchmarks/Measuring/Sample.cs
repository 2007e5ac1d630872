namespace TsModules.Build.Benchmarks.Measuring;

/// <param name="Seconds">From the start of the process to its end.</param>
/// <param name="ProcessorSeconds">With those of its children; 0 where the system does not tell.</param>
/// <param name="PeakBytes">The most resident memory that it and its children held at once; 0 where the system does not tell.</param>
internal sealed record Sample(double Seconds, double ProcessorSeconds = 0, long PeakBytes = 0, string Output = "")
{
    public Sample Then(Sample next) => new(Seconds + next.Seconds, ProcessorSeconds + next.ProcessorSeconds, Math.Max(PeakBytes, next.PeakBytes), Output + next.Output);
}
