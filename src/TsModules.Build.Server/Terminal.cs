namespace TsModules.Build.Server;

/// <summary>All that the server prints.</summary>
internal static class Terminal
{
    private static readonly Lock Writing = new();

    public static void Serving(string project, IEnumerable<string> urls)
    {
        foreach (var url in urls)
            Write($"Serving {Path.GetFileNameWithoutExtension(project)} at {url.TrimEnd('/')}/", ConsoleColor.Green);
        Write("Edits are built and shown as you save. Press Ctrl+C to stop.");
    }

    public static void RunningMSBuild() => Write("Running MSBuild...");

    public static void Built(TimeSpan time) => Write($"Built in {(int)time.TotalMilliseconds} ms.");

    public static void Failed(int errors) => Write($"The build failed with {errors} {(errors == 1 ? "error" : "errors")}. Waiting for a fix.", ConsoleColor.Red);

    public static void Report(Diagnostic diagnostic) => Write(diagnostic.ToString(), diagnostic.Severity switch
    {
        Severity.Error => ConsoleColor.Red,
        Severity.Warning => ConsoleColor.Yellow,
        _ => null,
    });

    private static void Write(string line, ConsoleColor? colour = null)
    {
        lock (Writing)
        {
            if (colour is { } wanted)
                Console.ForegroundColor = wanted;
            Console.WriteLine(line);
            Console.ResetColor();
        }
    }
}
