using System.Text;
using TsModules.Build.Engine.Diagnostics;
using TsModules.Build.Engine.Hosting;

namespace TsModules.Build.Tool;

/// <summary>Runs one command for a task that cannot load the engine, and writes the reply to standard output.</summary>
internal static class TaskCommand
{
    private static readonly CancellationTokenSource Cancellation = new();

    public static int Run(string[] arguments)
    {
        Console.CancelKeyPress += (_, press) =>
        {
            press.Cancel = true;
            Cancellation.Cancel();
        };
        if (arguments[^1] == Protocol.CancelWithInput)
        {
            arguments = arguments[..^1];
            new Thread(CancelAtEndOfInput) { IsBackground = true }.Start();
        }
        try
        {
            var reply = Commands.Run(arguments, Cancellation.Token);

            // Bytes, because the console's encoding on Windows is a code page that lacks most characters.
            using var output = Console.OpenStandardOutput();
            output.Write(Encoding.UTF8.GetBytes(reply.Format()));
            return reply.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) ? 1 : 0;
        }
        catch (OperationCanceledException)
        {
            return Protocol.CancelledExitCode;
        }
    }

    private static void CancelAtEndOfInput()
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        Cancellation.Cancel();
    }
}
