namespace TsModules.Build.Benchmarks.Measuring;

internal enum Step
{
    Cold,
    NoChange,
    EditLeaf,
    EditRoot,
    Served,
}

/// <summary>One kind of build of one site by one contender.</summary>
internal sealed record Measure(Site Site, string Contender, Step Step);

/// <summary>How many domains a solution's cold build compiled and minified, by its log.</summary>
internal sealed record SolutionWork(Site Site, int Projects, int Compiled, int Minified, Sample Sample);

internal sealed class Results
{
    private readonly Dictionary<Measure, List<Sample>> _samples = [];

    public SolutionWork? Solution { get; set; }

    public IEnumerable<Measure> Measures => _samples.Keys;

    public IReadOnlyList<Sample> this[Measure measure] => _samples.GetValueOrDefault(measure) ?? [];

    public static double? Median(IEnumerable<double> values) =>
        values.Order().ToList() is { Count: > 0 } sorted ? (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2 : null;

    public void Add(Measure measure, Sample sample)
    {
        _samples.TryAdd(measure, []);
        _samples[measure].Add(sample);
        Console.Error.WriteLine($"{measure.Site}, {measure.Contender}, {measure.Step}: {sample.Seconds:0.00} s");
    }
}
