using System.Text;
using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>Turns pieces into the site's script files, with their source maps.</summary>
internal sealed class ScriptFiles(SiteContent content, BuildContext context)
{
    private bool HasMaps => context.Options.SourceMaps;

    /// <summary>For pieces that mean the same when one follows the other.</summary>
    public SiteFile Readable(SitePath path, string origin, IReadOnlyList<ScriptPiece> pieces)
    {
        MappedOutput? output = null;
        byte[] Cached(string part, Func<MappedOutput, string> text) => context.Cache.GetOrAdd(
            ContentHash.Of([part, path.Name, HasMaps ? "map" : "", .. pieces.Select(piece => piece.Hash + piece.SourceUrl)]),
            () => Encoding.UTF8.GetBytes(text(output ??= Concatenate(pieces, path))));

        if (!HasMaps || pieces.All(piece => piece.Source is null))
            return Add(SiteFile.Of(path, origin, Cached("readable", joined => joined.Text)));
        var map = Add(SiteFile.Of(path.WithSuffix(".map"), origin, Cached("readable map", joined => joined.ToSourceMap())));
        return Add(SiteFile.Of(path, origin, Cached("readable", joined => WithMap(joined.Text, map.Path))));
    }

    public SiteFile Minified(SitePath path, string origin, JoinedScript script, bool fingerprint)
    {
        if (script.SourceMap is null)
            return Add(SiteFile.Of(path, origin, script.Code) is var file && fingerprint ? file.Fingerprinted() : file);

        // The name is in the script's last line, so it cannot be the hash of the whole script.
        path = fingerprint ? path.WithFingerprint(ContentHash.Of(script.Code, script.SourceMap)) : path;
        var map = Add(SiteFile.Of(path.WithSuffix(".map"), origin, script.SourceMap));
        return Add(SiteFile.Of(path, origin, WithMap(script.Code, map.Path)));
    }

    public SiteFile Add(SiteFile file)
    {
        content.Add(file);
        return file;
    }

    private static string WithMap(string code, SitePath map) => $"{code}{(code is "" or [.., '\n'] ? "" : "\n")}//# sourceMappingURL={SitePath.Escape(map.Name)}\n";

    private static MappedOutput Concatenate(IReadOnlyList<ScriptPiece> pieces, SitePath path)
    {
        var output = new MappedOutput();
        foreach (var piece in pieces)
        {
            output.Append(output.Length > 0 ? "\n;" : "");
            if (piece is { SourceUrl: { } url, Source: { } source })
                output.Append(piece.Code(), url == SitePath.Escape(path.Name) ? url + "?source" : url, source());
            else
                output.Append(piece.Code().Text);
        }
        return output;
    }
}
