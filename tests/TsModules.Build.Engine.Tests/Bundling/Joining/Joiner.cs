using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Tests.Bundling.Joining;

/// <summary>Joins scripts that a test states inline.</summary>
internal static class Joiner
{
    public static readonly JoinOptions Plain = new(Mangle: true, Map: false, Apart: true);

    public static BuildContext Context(BuildCache cache)
    {
        var diagnostics = new DiagnosticBag();
        return new(new(), new(diagnostics), diagnostics, cache, CancellationToken.None);
    }

    public static ScriptPiece[] Pieces(params IEnumerable<string> scripts) =>
        [.. scripts.Select((text, index) => new ScriptPiece($"{index}.js", ContentHash.Of(text), () => new(text, []), new SourceText($"{index}.js", text, "").At))];

    public static (JoinedScript Script, IReadOnlyList<Diagnostic> Diagnostics) Join(IReadOnlyList<ScriptPiece> pieces, JoinOptions? options = null, string? cacheFolder = null)
    {
        using var cache = new BuildCache(cacheFolder);
        var context = Context(cache);
        return (ScriptJoiner.Join(pieces, options ?? Plain, context), context.Diagnostics.ToList());
    }

    public static string Code(params IEnumerable<string> scripts)
    {
        var (script, diagnostics) = Join(Pieces(scripts));
        Assert.AreEqual("", string.Join('\n', diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)));
        return script.Code;
    }
}
