using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>Makes one minified script that behaves like several, each in a script element of its own.</summary>
internal static class ScriptJoiner
{
    public static JoinedScript Join(IReadOnlyList<ScriptPiece> pieces, JoinOptions options, BuildContext context)
    {
        List<string?> key = ["joined script", options.Mangle ? "mangle" : "", options.Map ? "map" : "", options.Apart ? "apart" : ""];
        foreach (var piece in pieces)
            key.AddRange(piece.Hash, options.Map ? piece.SourceUrl : null);
        var result = context.Cache.GetOrAdd(ContentHash.Of(key), () => JoinAnew(pieces, options, context), CacheFormat.Write, CacheFormat.ReadResult);

        foreach (var fallback in result.Fallbacks)
            context.Diagnostics.Add(Problems.MinifierFellBack(pieces[fallback.Piece].Locate(fallback.Offset), fallback.Reason));
        if (result.Clashes.Length > 0)
            Report(result.Clashes, pieces, context);
        return result.Script;
    }

    private static JoinResult JoinAnew(IReadOnlyList<ScriptPiece> pieces, JoinOptions options, BuildContext context)
    {
        context.Work.AddMinified();
        var minified = Workers.Map(pieces, piece => MinifiedPiece.Of(piece, options, context.Cache), context.Cancellation);
        var helpers = minified.SelectMany(piece => piece.Helpers).Distinct().ToList();
        var outlines = Workers.Map(helpers, helper => MinifiedPiece.OfHelper(helper, options, context.Cache), context.Cancellation);
        var parts = BundleLayout.Arrange(minified, helper => outlines[helpers.IndexOf(helper)]);

        var globals = new BundleGlobals(parts);
        var fences = new BundleFences(options.Apart ? parts : []);
        var output = new MappedOutput();
        var lengths = new int[pieces.Count];
        for (var i = 0; i < parts.Count; i++)
        {
            var (part, piece, start) = (parts[i], pieces[parts[i].Piece], output.Length);
            var code = Seams.Fit(part.Outline, globals.PlaceOf(i), fences.RunnerOf(i));
            output.Append((i == 0 && globals.IsStrict ? Seams.UseStrict : "") + part.Before + fences.Before(i));
            if (code.Map.Length > 0 && piece is { SourceUrl: { } url, Source: { } source })
                output.Append(code, url, source());
            else
                output.Append(code.Text);
            output.Append(part.After);
            output.Append(output.Length > start ? "\n" : "");
            lengths[part.Piece] += output.Length - start;
        }
        return new(
            new(output.Text, options.Map ? output.ToSourceMap() : null, lengths),
            [.. minified.SelectMany((piece, index) => piece.Fallbacks.Select(fallback => new PieceFallback(index, fallback.Offset, fallback.Reason)))],
            [.. globals.Clashes]);
    }

    /// <summary>The cache knows the minified code only, so the places come from reading the two pieces again.</summary>
    private static void Report(GlobalClash[] clashes, IReadOnlyList<ScriptPiece> pieces, BuildContext context)
    {
        var indexes = clashes.SelectMany(clash => new[] { clash.First, clash.Second }).Distinct().ToList();
        var declared = Workers.Map(indexes, index => new TopLevel(ScriptParser.Parse(pieces[index].Code().Text)).Names, context.Cancellation);

        Location Locate(int index, string name) => pieces[index].Locate(declared[indexes.IndexOf(index)].Find(global => global.Name == name)?.Offset ?? 0);

        foreach (var clash in clashes)
            context.Diagnostics.Add(Problems.GlobalDeclaredTwice(Locate(clash.Second, clash.Name), clash.Name, Locate(clash.First, clash.Name)));
    }
}

/// <summary>A bundle with what must be reported each time that it is used.</summary>
internal sealed record JoinResult(JoinedScript Script, PieceFallback[] Fallbacks, GlobalClash[] Clashes);

internal sealed record PieceFallback(int Piece, int Offset, string Reason);
