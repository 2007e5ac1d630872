namespace TsModules.Build.Server;

/// <summary>The command line: the paths that the targets put first, then the options.</summary>
internal sealed record ServerArguments(HostPaths Paths)
{
    public const int PathCount = 4;

    public const string Usage = """
        Serves a TsModules.Build site, and builds it again when a source changes.

        Usage: dotnet run -- [options]

          --urls URLS          Where to listen, separated by semicolons. Default: a free port of localhost.
          --fallback PAGE      The page for a link that leads to no file, such as index.html.
          --proxy PATH=URL     Passes PATH and all below it on to URL. May be repeated.
        """;

    private static readonly string[] Options = ["--urls", "--fallback", "--proxy"];

    public string? Urls { get; private init; }

    public string? Fallback { get; private init; }

    public IReadOnlyList<(string Path, string Target)> Proxies { get; private init; } = [];

    /// <summary>MSBuild's global properties, each as <c>Name=Value</c>.</summary>
    public IReadOnlyList<string> Properties { get; private init; } = [];

    public static ServerArguments Parse(string[] arguments, List<Diagnostic> problems)
    {
        var parsed = new ServerArguments(HostPaths.Parse([.. arguments[..3], .. arguments[3].Split(';', StringSplitOptions.RemoveEmptyEntries)]));
        for (var i = PathCount; i < arguments.Length; i++)
        {
            var argument = arguments[i];
            var (name, value) = Split(argument);
            if (name == argument && name.StartsWith('-') && i + 1 < arguments.Length && !arguments[i + 1].StartsWith('-'))
                value = arguments[++i];
            var next = value.Trim(';', ' ').Length == 0 ? null : name switch
            {
                "--urls" => parsed with { Urls = value },
                "--fallback" => parsed with { Fallback = value },
                "--proxy" => parsed with { Proxies = [.. parsed.Proxies, Split(value)] },
                "--property" => parsed with { Properties = [.. parsed.Properties, value] },
                _ => null,
            };
            if (next is null)
                problems.Add(Problems.InvalidServerArgument(argument, Options));
            parsed = next ?? parsed;
        }
        problems.AddRange(parsed.Proxies.Where(proxy => ProxyRoute.TryCreate(proxy.Path, proxy.Target) is null).Select(proxy => Problems.InvalidProxy("", proxy.Path, proxy.Target)));
        return parsed;
    }

    private static (string, string) Split(string text) => text.Split('=', 2) is [var name, var value] ? (name, value) : (text, "");
}
