using System.Diagnostics;

namespace TsModules.Build.Testing;

internal sealed record CommandResult(int ExitCode, string Output)
{
    public CommandResult Succeeded()
    {
        Assert.AreEqual(0, ExitCode, Output);
        return this;
    }
}

internal static class Command
{
    public static CommandResult Run(string folder, string program, params IEnumerable<string> arguments) =>
        Run(new ProcessStartInfo(Find(program), arguments) { WorkingDirectory = folder });

    public static CommandResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} {string.Join(' ', start.ArgumentList)} hung.");
        }
        return new(process.ExitCode, output.Result + errors.Result);
    }

    /// <summary>The full path of the first of these programs that is on PATH.</summary>
    public static string Find(params string[] programs) =>
        (from program in programs
         from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
         from extension in OperatingSystem.IsWindows() ? new[] { ".exe", ".cmd" } : [""]
         select Path.Combine(folder, program + extension)).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException($"The tests need {programs[0]} on PATH. Run ./test.sh, which installs it.");
}
