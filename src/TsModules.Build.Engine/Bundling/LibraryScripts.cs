using System.Text;
using System.Text.Unicode;
using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>Publishes each library as a file of its own, byte for byte wherever a browser can run it as it is.</summary>
internal sealed class LibraryScripts(LibraryCatalog catalog, ScriptFiles output, BuildContext context)
{
    private LinkForm Form => context.Options.RequireJs is null ? LinkForm.Loader : LinkForm.Amd;

    /// <summary>An AMD or CommonJS library as a definition for the loader.</summary>
    public static string Wrapped(Library library, string file, LinkForm form, LibraryLocator locator, BuildContext context)
    {
        var (code, facts) = (context.Files.ReadText(file)?.Text ?? "", locator.Facts(file));
        var links = library.Imports.ToDictionary(import => import.Key, import => new Link(import.Key, import.Value.LoadId) { Library = import.Value, IsStatic = true });
        var linkage = new Linkage(library.LoadId, facts.Shape == ScriptShape.Amd ? ScriptRole.Amd : ScriptRole.CommonJs, facts, links);
        return ScriptWrapper.EditsFor(code, linkage, form).Apply(code.StartsWith("#!", StringComparison.Ordinal) ? "//" + code[2..] : code);
    }

    public Bundle Build(Library library)
    {
        if (library.Place.Path is null)
            return new(library, [new(null, library.Place.File)], null);
        var options = context.Options;
        var readable = !options.Bundle || options.DebugScripts ? Publish(library, library.Place, minify: false, fingerprint: options.Fingerprint && !options.Bundle) : null;
        if (!options.Bundle)
            return new(library, readable!, null) { NeedsLoader = library.NeedsLoader };
        var twin = catalog.Locator.MinifiedTwin(library.Place.File) is { } file && (!library.NeedsLoader || catalog.Locator.Facts(file).Shape == library.Facts.Shape)
            ? catalog.Locator.At(file, library.Place.Project)
            : null;
        return new(library, Publish(library, twin ?? library.Place, minify: twin is null && library.Facts.Problem is null, options.Fingerprint), readable) { NeedsLoader = library.NeedsLoader };
    }

    private ScriptAddress[] Publish(Library library, LibraryPlace place, bool minify, bool fingerprint)
    {
        if (context.Files.ReadText(place.File) is not { } text)
            return [];
        var code = library.Facts.Shape == ScriptShape.CommonJs || (library.NeedsLoader && Form == LinkForm.Loader)
            ? Wrapped(library, place.File, Form, catalog.Locator, context) + Run(library)
            : Ascii.IsValid(text.Text) || Utf8.IsValid(context.Files.ReadBytes(place.File)) ? null : text.Text;

        // The site may hold the file as it is, too, so a changed one needs a name of its own.
        var stem = LibraryLocator.WithoutJs(place.Path!.Value) + (code is null ? "" : ".built");
        if (minify)
        {
            // Nobody can tell us that a library injects by parameter name, so it keeps its names.
            var piece = Pieces.Generated(library.Name, code ?? text.Text, new(place.File)) with { Locate = offset => code is null ? text.At(offset) : new(place.File) };
            code = ScriptJoiner.Join([piece], new(Mangle: false, Map: false), context).Code;
        }
        var file = code is null ? SiteFile.Copy(place.Path, place.File, context.Files) : SiteFile.Of(SitePath.Parse(stem + (minify ? ".min.js" : ".js")), place.File, code);
        return file is null ? [] : [new(output.Add(fingerprint ? file.Fingerprinted() : file))];
    }

    /// <summary>A library runs when it loads, as a plain script would. A part of another library waits for that one's import.</summary>
    private string Run(Library library)
    {
        if (Form != LinkForm.Loader || (library.Exports is null && catalog.All.Exists(other => other.Imports.ContainsValue(library))))
            return "";
        var value = $"tsModules.require(\"\")({JsonText.Quote(library.LoadId)})";
        return library.Exports is { } name && !name.Contains('.')
            ? $"\n;(function (value, name) {{ if (value !== undefined && self[name] === undefined) self[name] = value; }})({value}, {JsonText.Quote(name)});\n"
            : $"\n;{value};\n";
    }
}
