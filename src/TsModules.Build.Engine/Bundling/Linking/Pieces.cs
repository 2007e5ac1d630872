using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Compilation.Sources;

namespace TsModules.Build.Engine.Bundling.Linking;

/// <summary>Makes the pieces that files are written from. A piece's text and map are made only when no cache has what came of them.</summary>
internal static class Pieces
{
    public static ScriptPiece Generated(string name, string code, Location origin) => new(name, ContentHash.Of("generated", code), () => new(code, []), _ => origin);

    /// <param name="folder">The site folder of the file that it goes into, where the map will be.</param>
    public static ScriptPiece Of(LinkedSite site, SourceFile file, LinkForm form, string folder, BuildOptions options) =>
        Of(site, file, ScriptWrapper.EditsFor(site.Scripts[file].Code, site.Linkages[file], form), folder, options);

    public static ScriptPiece Of(LinkedSite site, SourceFile file, TextEdits edits, string folder, BuildOptions options)
    {
        var script = site.Scripts[file];
        var hash = ContentHash.Of([script.Hash, options.SourceMaps ? script.SourceKey : null, .. edits.All.Select(edit => $"{edit.Start} {edit.End} {edit.Text}")]);
        var source = SitePath.Parse(file.Module!.SiteFolder + file.Name + Path.GetExtension(file.Path));
        return new(
            file.Name,
            hash,
            () => edits.Apply(options.SourceMaps ? script.Mapped : new MappedText(script.Code, [])),
            offset => file.Text.At(Math.Max(edits.Apply(script.Mapped).SourceOffset(offset), 0)))
        {
            SourceUrl = source.UrlFrom(SitePath.Parse(folder + "map")),
            Source = () => file.Text.Text,
        };
    }
}
