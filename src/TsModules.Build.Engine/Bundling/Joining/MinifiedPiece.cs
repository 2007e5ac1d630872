using TsModules.Build.Engine.Bundling.Minification;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>All that joining needs of one piece. It does not depend on the piece's neighbours, so an edit redoes one piece.</summary>
/// <param name="Helpers">The compiler's helpers, which were taken out so that each is minified once a site.</param>
internal sealed record MinifiedPiece(ScriptOutline Outline, CompilerHelper[] Helpers, MinifierFallback[] Fallbacks)
{
    public static MinifiedPiece Of(ScriptPiece piece, JoinOptions options, BuildCache cache) =>
        Cached(["minified piece", piece.Hash], options, cache, () =>
        {
            var code = piece.Code();
            var (rest, helpers) = CompilerHelper.TakeFrom(code.Text);
            return Minify(code with { Text = rest }, options) with { Helpers = helpers };
        });

    public static ScriptOutline OfHelper(CompilerHelper helper, JoinOptions options, BuildCache cache) =>
        Cached(["minified helper", helper.Script], options, cache, () => Minify(new(helper.Script, []), options)).Outline;

    private static MinifiedPiece Cached(string[] key, JoinOptions options, BuildCache cache, Func<MinifiedPiece> make) =>
        cache.GetOrAdd(ContentHash.Of([.. key, options.Mangle ? "mangle" : "", options.Map ? "map" : ""]), make, CacheFormat.Write, CacheFormat.ReadPiece);

    private static MinifiedPiece Minify(MappedText code, JoinOptions options)
    {
        var minified = ScriptMinifier.Minify(code.Text, new(Mangle: options.Mangle, Map: options.Map && code.Map.Length > 0));
        return new(ScriptOutline.Of(new MappedText(minified.Code, minified.Map).Through(code), minified.Tree), [], minified.Fallbacks);
    }
}
