using TsModules.Build.Benchmarks;

if (args is ["--help" or "-h"])
{
    Console.WriteLine(Options.Usage);
    return 0;
}

try
{
    var options = Options.Parse(args);
    using var workspace = new Workspace(options);
    var results = new Results();
    var failures = new Scenarios(options, workspace, results).Run();
    Console.WriteLine(new Report(options, results));
    failures.ForEach(Console.Error.WriteLine);
    return failures.Count == 0 ? 0 : 1;
}
catch (BenchmarkException exception)
{
    Console.Error.WriteLine(exception.Message);
    return 1;
}
