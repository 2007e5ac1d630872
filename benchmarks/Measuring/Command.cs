using System.ComponentModel;
using System.Diagnostics;

namespace TsModules.Build.Benchmarks.Measuring;

internal sealed class Command(string folder, string program, params string[] arguments)
{
    private static readonly TimeSpan MemoryInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Runs it to its end, which must be a success.</summary>
    public Sample Run()
    {
        var (processor, clock, peak) = (ProcessTree.ProcessorSecondsOfChildren(), Stopwatch.StartNew(), 0L);
        using var process = Start();
        var (output, errors, tree) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), new ProcessTree(process.Id));
        while (!process.WaitForExit(MemoryInterval))
            peak = Math.Max(peak, tree.ResidentBytes());
        var sample = new Sample(clock.Elapsed.TotalSeconds, ProcessTree.ProcessorSecondsOfChildren() - processor, peak, output.Result + errors.Result);
        return process.ExitCode == 0 ? sample : throw new BenchmarkException($"`{this}` failed in {folder}:\n{string.Join('\n', sample.Output.Split('\n').TakeLast(30))}");
    }

    public Process Start()
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0";
        start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new BenchmarkException($"The benchmark needs {program}: {exception.Message}");
        }
    }

    public override string ToString() => string.Join(' ', [program, .. arguments]);
}
