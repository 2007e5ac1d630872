using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace TsModules.Build.Package.Tests.Harness;

/// <summary>A command that runs until the test ends it, such as a server.</summary>
internal sealed class RunningCommand : IDisposable
{
    private const int InterruptSignal = 2;
    private readonly StringBuilder _output = new();

    public RunningCommand(ProcessStartInfo start)
    {
        // A shell starts a background job with Ctrl+C ignored, and the command would inherit that from the tests.
        if (!OperatingSystem.IsWindows())
            SetHandler(InterruptSignal, 0);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        Process = Process.Start(start)!;
        Process.OutputDataReceived += Append;
        Process.ErrorDataReceived += Append;
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public string Output
    {
        get
        {
            lock (_output)
                return _output.ToString();
        }
    }

    /// <summary>Fails when the command ends first, or hangs.</summary>
    public Task Until(Func<bool> condition) => Until(() => Task.FromResult(condition()));

    public async Task Until(Func<Task<bool>> condition)
    {
        for (var waits = 0; ; waits++)
        {
            var isOver = Process.HasExited || waits > 4000;
            if (await condition())
                return;
            Assert.IsFalse(isOver, Output);
            await Task.Delay(50);
        }
    }

    /// <summary>Presses Ctrl+C, and waits for the command to end.</summary>
    public Task Interrupt()
    {
        Assert.AreEqual(0, Send(Process.Id, InterruptSignal));
        return Until(() => Process.HasExited);
    }

    /// <summary>Waits for a line with this text, and returns the rest of it.</summary>
    public async Task<string> TextAfter(string text)
    {
        await Until(() => Output.Contains(text, StringComparison.Ordinal));
        return Output.Split(text)[1].Split('\n')[0].Trim();
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Send(int process, int signal);

    private void Append(object sender, DataReceivedEventArgs line)
    {
        lock (_output)
            _output.Append(line.Data).Append('\n');
    }
}
