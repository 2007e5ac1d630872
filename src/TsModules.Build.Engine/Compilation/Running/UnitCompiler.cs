using System.Globalization;
using System.Text.Json;
using TsModules.Build.Engine.Compilation.Units;

namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>Gives each unit its result: from the cache, or else from as few runs of the compiler as it can.</summary>
internal sealed class UnitCompiler(string? scratchParent, BuildContext context)
{
    private const string SolutionFile = "all.json";

    /// <summary>A unit is left without a result when one that it needs is broken, or when the compiler fails.</summary>
    public void Compile(List<Unit> units)
    {
        try
        {
            for (var isFirst = true; NextRun(units, isFirst) is [_, ..] run; isFirst = false)
                Run(run);
        }
        catch (CompilerException exception)
        {
            context.Diagnostics.Add(exception.Problem);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or JsonException)
        {
            context.Diagnostics.Add(Problems.WorkFolderUnusable(scratchParent ?? Path.GetTempPath(), exception.Message));
        }
    }

    /// <summary>
    /// An edit seldom changes declarations, so the first run leaves out each unit that was compiled before with the same sources of
    /// its own. If they did change, the second run takes all that remain.
    /// </summary>
    private List<Unit> NextRun(List<Unit> units, bool isFirst)
    {
        var wanted = new HashSet<Unit>();
        foreach (var unit in units.Where(unit => unit.Result is null && !unit.Needs.Exists(other => other.Result is { } result && MessageRules.IsBroken(result))))
        {
            var isReady = unit.Needs.TrueForAll(other => other.Result is not null);
            if (unit.Scripts.Count == 0 && isReady)
                unit.Result = CompiledUnit.Empty;
            else if (isReady && Cached(unit) is { } cached)
                unit.Result = cached;
            else if (unit.Scripts.Count > 0 && (isReady || !isFirst || context.Cache.Find(unit.OwnKey, marker => marker) is null))
                wanted.UnionWith(unit.Needs.Where(other => other.Result is null).Append(unit));
        }
        var run = new HashSet<Unit>();
        var compiler = units.Find(wanted.Contains)?.Compiler;
        foreach (var unit in units.Where(unit => wanted.Contains(unit) && (unit.Compiler == compiler || unit.Scripts.Count == 0)))
        {
            if (unit.Needs.TrueForAll(other => other.Result is not null || run.Contains(other)))
                run.Add(unit);
        }
        return units.FindAll(run.Contains);
    }

    private CompiledUnit? Cached(Unit unit)
    {
        var project = unit.Module.Project.Directory;
        var cached = context.Cache.Find(unit.Key, CompiledUnit.Read);
        context.Cache.Keep(unit.OwnKey);
        return cached?.Consulted.All(file => context.Files.Measure(DiskPath.Combine(project, file.Path), report: false)?.Hash == file.Hash) == true ? cached : null;
    }

    private void Run(List<Unit> run)
    {
        using var scratch = new Scratch(scratchParent);
        var projects = run.FindAll(unit => unit.Scripts.Count > 0);
        projects.ForEach(unit => UnitProject.Write(unit, scratch));
        var logged = Invoke(projects, scratch).ToLookup(message => message.File.EndsWith(".json", StringComparison.Ordinal) && !message.File.Contains('/') ? message.File[..^5] : message.Project);
        var readers = run.ConvertAll(unit => new UnitReader(unit, scratch, context));
        var results = Workers.Map([.. Enumerable.Range(0, run.Count)], i => run[i].Scripts.Count == 0 ? CompiledUnit.Empty : readers[i].Read([.. logged[run[i].Name]]), context.Cancellation);

        var misleading = new HashSet<Unit>();
        foreach (var (unit, reader, result) in run.Zip(readers, results))
        {
            if (unit.Needs.Exists(misleading.Contains))
                continue;
            unit.Result = context.Cache.Add(unit.Key, result, CompiledUnit.Write);
            context.Cache.GetOrAdd(unit.OwnKey, () => [1]);
            if (reader.LackedDeclarations || MessageRules.IsBroken(result))
                misleading.Add(unit);
        }
    }

    private List<LoggedMessage> Invoke(List<Unit> projects, Scratch scratch)
    {
        var compiler = projects[0].Compiler;
        List<LoggedMessage> Tsc(Unit first, params string[] arguments) =>
            CompilerLog.Parse(CompilerProcess.Run(compiler, scratch.Root, [.. arguments, "--pretty", "false"], context.Cancellation), first.Name);

        scratch.Write(SolutionFile, () => UnitProject.Solution(projects));
        scratch.Flush(context.Cancellation);
        context.Work.AddCompiled(projects.SelectMany(unit => unit.Sets).Select(set => set.Sources.Module.Name));
        if (!compiler.BuildsPastErrors)
            return [.. projects.SelectMany(unit => Tsc(unit, "-p", UnitProject.FileOf(unit)))];
        return Tsc(projects[0], ["-b", SolutionFile, "--verbose", .. compiler.IsNative ? Checkers(projects) : []]);
    }

    /// <summary>
    /// The native compiler gives each project four checkers, and each of those merges all the globals anew.
    /// They pay only for cores that projects which are compiled side by side leave idle.
    /// </summary>
    private static string[] Checkers(List<Unit> projects)
    {
        const int Usual = 4;
        var longestChain = 1 + projects.Max(unit => unit.Needs.Count(other => other.Result is null));
        var checkers = Math.Ceiling((double)Environment.ProcessorCount * longestChain / projects.Count);
        return ["--checkers", Math.Min(checkers, Usual).ToString(CultureInfo.InvariantCulture)];
    }
}
