using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Runtime;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>Publishes a script that its module does not load, such as a boot script or a worker, under its own path.</summary>
internal sealed class AloneScripts(LinkedSite site, ScriptFiles output, BuildContext context)
{
    public void Write(SourceFile file)
    {
        var path = ModuleBundler.PathOf(file);
        if (!site.Scripts[file].IsCompiled)
        {
            output.Add(SiteFile.Of(path, file.Path, file.Text.Text));
            return;
        }
        var pieces = PiecesOf(file);
        if (context.Options.Bundle)
            output.Minified(path, file.Path, ScriptJoiner.Join(pieces, new(file.Module!.Manifest.Mangle, context.Options.SourceMaps), context), fingerprint: false);
        else
            output.Readable(path, file.Path, pieces);
    }

    public List<ScriptPiece> PiecesOf(SourceFile file)
    {
        var (path, linkage, usesRequireJs) = (ModuleBundler.PathOf(file), site.Linkages[file], context.Options.RequireJs is not null);
        return usesRequireJs || (linkage.Role == ScriptRole.Global && !linkage.Links.Values.Any(link => link.Resource is not null || IsAlone(link.Source)))
            ? [Pieces.Of(site, file, usesRequireJs ? LinkForm.Amd : LinkForm.Loader, path.Folder, context.Options)]
            : WithImports(file, path);
    }

    private bool IsAlone(SourceFile? file) => file is not null && site.Plan.Modules[file.Module!].Alone.Contains(file);

    /// <summary>A worker has no loader, so the file brings all that it imports. On a page, what the page has defined wins.</summary>
    private List<ScriptPiece> WithImports(SourceFile root, SitePath path)
    {
        var (module, at) = (root.Module!, new Location(root.Path, 1, 1));
        var reached = LoadSequence.Of([root], file => site.Linkages[file].AllLinks.Select(link => link.Source).OfType<SourceFile>()
            .Where(source => site.Linkages.ContainsKey(source) && (source.Module == module || module.Loaded.Contains(source.Module))));
        var globals = reached.FindAll(file => file != root && site.Linkages[file].Role == ScriptRole.Global);
        var held = reached.FindAll(file => !globals.Contains(file) || IsAlone(file));
        var libraries = LoadSequence.Of(held.SelectMany(file => site.Linkages[file].AllLinks).Where(link => link.IsStatic).Select(link => link.Library).OfType<ILoadable>()).OfType<Library>();
        var definitions = libraries.Select(library => library.NeedsLoader ? LibraryScripts.Wrapped(library, library.Place.File, LinkForm.Loader, site.Graph.Libraries.Locator, context)
            : library.Exports is { } name ? StartScript.Definition(library.LoadId, Identifiers.Read(name), LinkForm.Loader) : "");
        return [
            Pieces.Generated("registry", $"self.tsModules = self.tsModules || {RuntimeScripts.Registry(context)};\n", at),
            .. definitions.Where(code => code.Length > 0).Select(code => Pieces.Generated("library", code, at)),
            .. held.Select(file => Pieces.Of(site, file, LinkForm.Loader, path.Folder, context.Options)),
            Pieces.Generated("start", StartScript.Of(site, held, globals, site.Linkages[root].Role == ScriptRole.Global ? [] : [root.LoadId], LinkForm.Loader, context), at),
        ];
    }
}
