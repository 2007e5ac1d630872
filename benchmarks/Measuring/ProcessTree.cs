using System.Globalization;

namespace TsModules.Build.Benchmarks.Measuring;

/// <summary>A process and its descendants, as Linux shows them in <c>/proc</c>. Elsewhere every figure is 0.</summary>
internal sealed class ProcessTree(int root)
{
    // Fields of /proc/<id>/stat, counted from the one after the program's name.
    private const int Parent = 1;
    private const int ChildrenUserTicks = 13;
    private const int ChildrenSystemTicks = 14;
    private const int ResidentPages = 21;
    private const double TicksPerSecond = 100;

    private readonly HashSet<long> _members = [root];
    private readonly HashSet<long> _seen = [];

    /// <summary>Of all the processes that the benchmark has started and seen end.</summary>
    public static double ProcessorSecondsOfChildren() =>
        (Read(Environment.ProcessId, ChildrenUserTicks) + Read(Environment.ProcessId, ChildrenSystemTicks)) / TicksPerSecond;

    public long ResidentBytes()
    {
        if (!OperatingSystem.IsLinux())
            return 0;
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (long.TryParse(Path.GetFileName(folder), out var id) && _seen.Add(id) && _members.Contains(Read(id, Parent)))
                _members.Add(id);
        }
        return _members.Sum(id => Read(id, ResidentPages)) * Environment.SystemPageSize;
    }

    private static long Read(long id, int field)
    {
        try
        {
            var text = File.ReadAllText($"/proc/{id}/stat");
            return long.Parse(text[(text.LastIndexOf(')') + 2)..].Split(' ')[field], CultureInfo.InvariantCulture);
        }
        catch (IOException)
        {
            // It has ended, or this is not Linux.
            return 0;
        }
    }
}
