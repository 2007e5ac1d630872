using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Bundling.Ordering;
using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Pages;

namespace TsModules.Build.Engine.Bundling;

/// <summary>
/// After an edit, the stages that follow the compiler spend most of their time loading their own code. This runs them
/// on a toy, on the core that a small compilation leaves idle.
/// </summary>
internal static class WarmUp
{
    private const string Toy = """
        var A; (function (A) { class B extends Object { constructor(c = 1) { super(); this.c = [`${c}`]; } d(e) { for (const f of e) { if (f > 1) return this.c.map(g => ({ g })); } } } B.h = 1; A.B = B; })(A || (A = {}));
        """;

    private static int s_hasRun;

    public static void Run(BuildOptions options)
    {
        if (Environment.ProcessorCount == 1 || Interlocked.Exchange(ref s_hasRun, 1) == 1)
            return;
        using var cache = new BuildCache();
        var diagnostics = new DiagnosticBag();
        var context = new BuildContext(options, new(diagnostics), diagnostics, cache, CancellationToken.None);
        LoadOrder.Resolve([new("", Location.None, [new("", Toy, ContentHash.Of(Toy), _ => Location.None)], [])], context);
        if (options.Bundle)
            ScriptJoiner.Join([Pieces.Generated("", Toy, Location.None)], new(Mangle: true, options.SourceMaps), context);
        System.Text.Json.JsonSerializer.Deserialize("""{ "Html": "", "Tags": [{ "Modules": [] }], "Inputs": [{}] }""", PageJson.Default.PageContent);
        System.Text.Json.JsonSerializer.Deserialize("""{ "Hashes": [""], "Entered": [[0]], "Digests": [0] }""", OrderingJson.Default.SettledOrder);
    }
}
