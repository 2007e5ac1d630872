using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace TsModules.Build.Engine.Compilation.Running;

internal static class CompilerProcess
{
    /// <summary>The compiler's codes for success, and for errors with and without output.</summary>
    private const int LastOrderlyExitCode = 2;

    private const int LongestReason = 600;

    /// <returns>What it printed.</returns>
    /// <exception cref="CompilerException">It did not start, or it crashed.</exception>
    public static string Run(Compiler compiler, string folder, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        if (!File.Exists(compiler.Path))
            throw new CompilerException(Problems.CompilerMissing(compiler.Path));
        using var process = Start(compiler, folder, arguments);
        using var stop = cancellation.Register(() => End(process));
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode == 0 || (process.ExitCode is > 0 and <= LastOrderlyExitCode && errors.Result.Length == 0))
            return output;
        var reason = string.Concat((errors.Result.Length > 0 ? errors.Result : output).Take(LongestReason)).ReplaceLineEndings(" ");
        throw new CompilerException(Problems.CompilerFailed(compiler.Path, $"it ended with code {process.ExitCode}. {reason}"));
    }

    private static Process Start(Compiler compiler, string folder, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(compiler.NeedsNode ? "node" : compiler.Path, compiler.NeedsNode ? ["--no-warnings", compiler.Path, .. arguments] : arguments)
        {
            WorkingDirectory = folder,
            CreateNoWindow = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // The native compiler lives for seconds, and by default spends a third of them collecting garbage.
        start.Environment.TryAdd("GOGC", "400");
        start.Environment.TryAdd("GOMEMLIMIT", "2GiB");
        try
        {
            // NuGet does not keep a file's mode.
            if (!compiler.NeedsNode && !OperatingSystem.IsWindows() && File.GetUnixFileMode(compiler.Path) is var mode && !mode.HasFlag(UnixFileMode.UserExecute))
                File.SetUnixFileMode(compiler.Path, mode | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute);
            return Process.Start(start)!;
        }
        catch (Exception exception) when (exception is Win32Exception or IOException or UnauthorizedAccessException)
        {
            throw new CompilerException(Problems.CompilerFailed(compiler.Path, exception.Message));
        }
    }

    private static void End(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception exception) when (exception is Win32Exception or InvalidOperationException or AggregateException)
        {
            // It has ended by itself.
        }
    }
}
