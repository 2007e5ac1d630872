namespace TsModules.Build.Benchmarks;

/// <summary>Runs the builds. Contenders take turns within a round, so that a slow minute of the machine hits them alike.</summary>
internal sealed class Scenarios(Options options, Workspace workspace, Results results)
{
    public const int LargeFactor = 10;

    /// <summary>How often a round repeats a build that takes a second or two, where noise counts most.</summary>
    private const int ShortRepeats = 3;

    private readonly EmptyProject _empty = new(workspace);

    /// <returns>What went wrong. One scenario's failure does not cost the others' figures.</returns>
    public List<string> Run()
    {
        WarmUp();
        List<string> failures = [];
        foreach (var scenario in options.Scenarios)
        {
            try
            {
                Run(scenario);
            }
            catch (BenchmarkException exception)
            {
                failures.Add($"{scenario}: {exception.Message}");
            }
        }
        return failures;
    }

    private void Run(Scenario scenario)
    {
        switch (scenario)
        {
            case Scenario.Namespaces or Scenario.Keyword or Scenario.External:
                for (var round = 0; round < options.Runs; round++)
                    Round(new(Enum.Parse<Style>(scenario.ToString()), options.Domains), round);
                break;
            case Scenario.Serve:
                Serve();
                break;
            case Scenario.Large:
                Large(Style.Namespaces);
                Large(Style.External);
                break;
            case Scenario.Projects:
                var solution = new TsModulesSolution(new(Style.Namespaces, options.Domains * 2), workspace);
                solution.Prepare();
                results.Solution = solution.Count(solution.Build());
                break;
        }
    }

    /// <summary>Downloads the packages, fills the file cache and starts the C# compiler's server, which every project uses.</summary>
    private void WarmUp()
    {
        Console.Error.WriteLine("Restoring and warming up");
        var small = new Site(Style.Namespaces, 2);
        var ours = new TsModulesProject(small, workspace, "warm-up");
        ours.Prepare();
        foreach (var contender in (Contender[])[_empty, .. Peers(small), .. Peers(small with { Style = Style.External })])
        {
            contender.Prepare();
            contender.Build();
        }
        ours.Build();
    }

    /// <summary>The native compiler alone fails on <c>module A.B {}</c>, and the target for it is set against the empty project.</summary>
    private Contender[] Peers(Site site) => options.WithPeers && site.Style != Style.Keyword ? [new PeerProject(site, workspace), new NativeTools(site, workspace)] : [];

    private void Round(Site site, int round)
    {
        Step[] edits = [Step.EditRoot, Step.EditLeaf];
        foreach (var contender in (Contender[])[new TsModulesProject(site, workspace), .. Peers(site)])
        {
            Measure(contender, Step.Cold);

            // The peer compiles everything again whichever file was edited, so one edit a round stands for both.
            Step[] steps = contender is PeerProject ? [Step.NoChange, edits[round % 2]] : [.. Enumerable.Repeat(Step.NoChange, ShortRepeats), .. edits, .. edits];
            foreach (var step in steps)
            {
                Measure(contender, step);
                if (step == Step.NoChange && contender is TsModulesProject)
                    results.Add(new(site, _empty.Name, step), _empty.Build());
            }
        }
    }

    private void Large(Style style)
    {
        for (var run = 0; run < (options.Runs + ShortRepeats - 1) / ShortRepeats; run++)
            Measure(new TsModulesProject(new(style, options.Domains * LargeFactor), workspace), Step.Cold);
        var usual = new TsModulesProject(new(style, options.Domains), workspace);
        while (results[new(usual.Site, usual.Name, Step.Cold)].Count < options.Runs)
            Measure(usual, Step.Cold);
    }

    private void Serve()
    {
        var project = new TsModulesProject(new(Style.Namespaces, options.Domains), workspace, "served");
        project.Prepare();
        using var server = new Server(project.Folder);
        var files = (SourceFile[])[Edited(project.Site, Step.EditRoot), Edited(project.Site, Step.EditLeaf)];
        server.WaitFor(files[0].Path + ".js", files[0].Marker(0));
        for (var edit = 0; edit < 4 + (options.Runs * 2); edit++)
        {
            // Nobody saves again while the last save is still being built.
            Thread.Sleep(TimeSpan.FromSeconds(1));
            var file = files[edit % files.Length];
            results.Add(new(project.Site, project.Name, Step.Served), server.WaitFor(file.Path + ".js", project.Edit(file)));
        }
    }

    private void Measure(Contender contender, Step step)
    {
        if (step == Step.Cold)
            contender.Prepare();
        else if (step != Step.NoChange)
            contender.Edit(Edited(contender.Site, step));
        results.Add(new(contender.Site, contender.Name, step), contender.Build());
    }

    /// <summary>The root is the class that every other one extends.</summary>
    private static SourceFile Edited(Site site, Step step) => step == Step.EditRoot ? site.Files.First() : site.Files.Last();
}
