namespace TsModules.Build.Benchmarks;

internal enum Scenario
{
    Namespaces,
    Keyword,
    External,
    Serve,
    Large,
    Projects,
}

internal sealed record Options
{
    public const string Usage = """
        dotnet run -c Release --project benchmarks -- [options]

          --only LIST      Scenarios, comma-separated: namespaces, keyword, external, serve, large, projects. Default: all.
          --runs N         Rounds of each scenario. Default: 3.
          --domains N      Domains in a site. Default: 50.
          --no-peers       Build with TsModules.Build and the empty project alone.
          --package FILE   Measure this .nupkg instead of packing the repository.
          --work FOLDER    Keep the sites and packages in this folder, which must be new, empty or from an earlier run.
        """;

    public IReadOnlyList<Scenario> Scenarios { get; private init; } = Enum.GetValues<Scenario>();

    public int Runs { get; private init; } = 3;

    public int Domains { get; private init; } = 50;

    public bool WithPeers { get; private init; } = true;

    public string? Package { get; private init; }

    public string? Work { get; private init; }

    public static Options Parse(string[] arguments)
    {
        var (options, rest) = (new Options(), new Queue<string>(arguments));
        while (rest.TryDequeue(out var name))
        {
            string Value() => rest.TryDequeue(out var value) ? value : throw Misuse($"{name} needs a value.");
            int Count() => int.TryParse(Value(), out var count) && count > 0 ? count : throw Misuse($"{name} needs a whole number above 0.");
            options = name switch
            {
                "--only" => options with { Scenarios = [.. Value().Split(',').Select(ScenarioNamed).Distinct().Order()] },
                "--runs" => options with { Runs = Count() },
                "--domains" => options with { Domains = Count() },
                "--no-peers" => options with { WithPeers = false },
                "--package" => options with { Package = Path.GetFullPath(Value()) },
                "--work" => options with { Work = Path.GetFullPath(Value()) },
                _ => throw Misuse($"There is no option {name}."),
            };
        }
        return options;
    }

    private static Scenario ScenarioNamed(string name) =>
        Enum.TryParse<Scenario>(name, ignoreCase: true, out var scenario) && Enum.IsDefined(scenario) ? scenario : throw Misuse($"There is no scenario '{name}'.");

    private static BenchmarkException Misuse(string problem) => new($"{problem}\n\n{Usage}");
}
