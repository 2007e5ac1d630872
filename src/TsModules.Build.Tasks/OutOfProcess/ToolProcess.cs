using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace TsModules.Build.Tasks.OutOfProcess;

/// <summary>Runs a command in the tool, under the first <c>dotnet</c> that has a runtime for it.</summary>
internal static class ToolProcess
{
    private const int MillisecondsToStop = 5000;

    /// <summary>With 64 MB, most syntax trees are garbage by the time of a collection. The runtime does not read this from a runtimeconfig.json.</summary>
    private const string YoungHeapVariable = "DOTNET_GCgen0size";
    private const string YoungHeapHexBytes = "4000000";

    public static Reply Run(string tool, string[] arguments, Action<string> logCommandLine, CancellationToken cancellation)
    {
        var commandLine = CommandLine.Join(["exec", Path.GetFullPath(tool), .. arguments, Protocol.CancelWithInput]);
        var tried = new List<string>();
        foreach (var host in DotNetHosts.Find())
        {
            tried.Add(host);
            logCommandLine($"{host} {commandLine}");
            using var process = Start(host, commandLine);
            if (process is not null && Await(process, cancellation) is { } reply)
                return reply;
        }
        return new([Problems.RuntimeMissing(tried.DefaultIfEmpty("DOTNET_ROOT and PATH"))]);
    }

    private static Process? Start(string host, string commandLine)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(host, commandLine)
            {
                UseShellExecute = false,
                CreateNoWindow = true,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                Environment = { [YoungHeapVariable] = Environment.GetEnvironmentVariable(YoungHeapVariable) ?? YoungHeapHexBytes },
            });
        }
        catch (Win32Exception)
        {
            return null; // Not executable, or for another processor.
        }
    }

    /// <summary>Null when this host has no runtime for the tool.</summary>
    private static Reply? Await(Process process, CancellationToken cancellation)
    {
        var (output, errors) = ReadOutput(process);
        using (cancellation.Register(() => Stop(process)))
            process.WaitForExit();
        if (cancellation.IsCancellationRequested || process.ExitCode == Protocol.CancelledExitCode)
            throw new OperationCanceledException();
        return Reply.Parse(output.Result)
            ?? (DotNetHosts.LacksRuntime(process.ExitCode) ? null : new([Problems.Unexpected($"The tool ended with code {process.ExitCode}. {errors.Result}")]));
    }

    private static (Task<string>, Task<string>) ReadOutput(Process process) => (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());

    /// <summary>Asks first, because killing the tool would leave the compiler running.</summary>
    private static void Stop(Process process)
    {
        try
        {
            process.StandardInput.Close();
            if (!process.WaitForExit(MillisecondsToStop))
                process.Kill();
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException or Win32Exception)
        {
            // It ended by itself meanwhile.
        }
    }
}
