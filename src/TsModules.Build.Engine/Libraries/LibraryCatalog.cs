using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Libraries;

/// <summary>The libraries that the site uses, each once however many ids name it. Not for several threads.</summary>
internal sealed class LibraryCatalog(LibrarySettings settings, LibraryLocator locator, BuildContext context)
{
    private readonly Dictionary<string, Library> _byId = [];
    private readonly Dictionary<string, Library> _byFile = [];

    public LibraryLocator Locator => locator;
    public LibrarySettings Settings => settings;

    /// <summary>In the order in which they were first asked for.</summary>
    public List<Library> All { get; } = [];

    public IEnumerable<string> KnownIds => settings.Paths.Keys.Concat(locator.SiteIds).Concat(locator.PackageNames);

    /// <summary>Whether the id names something, without making it part of the site.</summary>
    public bool Knows(string id) => _byId.ContainsKey(id) || settings.Paths.ContainsKey(id) || locator.FindListed(id) is not null || locator.FindPackage(id) is not null;

    /// <summary>Makes the library part of the site. Null when the id names nothing; a library that cannot be used is reported here.</summary>
    /// <param name="folder">Where the search for a package starts, if not in the projects' folders.</param>
    public Library? Require(string id, Location at, string? folder = null)
    {
        if (_byId.TryGetValue(id, out var known))
            return known;
        if (locator.FindListed(id) is { } place)
            return Add(id, place, at);
        if (settings.PlacesOf(id) is (var owner, var places, true))
            return Refuse(id, owner.Project, Problems.LibraryFileMissing(places[0].Location, id, places[0].Text, Spelling.Nearest(places[0].Text, locator.SiteIds)));
        if ((locator.FindPackage(id, folder) ?? locator.FindPackage(id)) is not var (package, project))
            return null;
        if (locator.BrowserFile(package, project) is { } file)
            return Add(id, file, at);
        return Refuse(id, project, locator.HasSubpath(package) ? Problems.NoBrowserFile(at, id)
            : Problems.PackageFileMissing(at, package.Name, package.Subpath, locator.NearestId(package)));
    }

    /// <summary>For a script that is named by its place on the disk.</summary>
    public Library Require(LibraryPlace place, Location at) =>
        _byFile.GetValueOrDefault(place.File) ?? Add(LibraryLocator.WithoutJs(place.Path!.Value), place, at);

    /// <summary>Reports each circle among the shims, which no order can satisfy.</summary>
    public void CheckCycles() => LoadSequence.Of(All, library => library.Dependencies.OfType<Library>(), cycle =>
    {
        if (cycle.TrueForAll(library => !library.NeedsLoader) && cycle[^2].Ids.Select(settings.Shims.GetValueOrDefault).OfType<Shim>().FirstOrDefault() is { } shim)
            context.Diagnostics.Add(Problems.ShimCycle(shim.Location, cycle.Select(library => library.Name)));
    });

    private Library Refuse(string id, ProjectInput project, Diagnostic problem)
    {
        context.Diagnostics.Add(problem);
        return _byId[id] = new(id, new("", null, project), ScriptFacts.Plain);
    }

    private Library Add(string id, LibraryPlace place, Location at)
    {
        if (_byFile.TryGetValue(place.File, out var library))
        {
            Name(library, id);
            return library;
        }
        var facts = place.Path is null ? ScriptFacts.Plain : locator.Facts(place.File);
        if (facts.Shape == ScriptShape.Native)
            return Refuse(id, place.Project, Problems.NoBrowserFile(at, id));

        // Without a loader, tslib makes each of its helpers a global.
        All.Add(_byFile[place.File] = library = new(id, place, facts) { Exports = id == "tslib" ? "self" : facts.Global });
        string[] ids = [id, .. settings.Paths.Keys.Where(other => locator.FindListed(other)?.File == place.File), .. facts.Defines.Select(define => define.Name).OfType<string>().Take(1)];
        foreach (var name in ids.Where(name => name == id || !_byId.ContainsKey(name)).Distinct())
            Name(library, name);
        LinkImports(library);
        return library;
    }

    private void Name(Library library, string id)
    {
        _byId[id] = library;
        if (!library.Ids.Contains(id))
            library.Ids.Add(id);
        if (!settings.Shims.TryGetValue(id, out var shim))
            return;
        library.Exports = shim.Exports ?? library.Exports;
        foreach (var entry in shim.Dependencies)
        {
            if (Require(entry.Text, entry.Location) is { } needed)
                library.Dependencies = [.. library.Dependencies.Append(needed).Distinct()];
            else
                context.Diagnostics.Add(Problems.UnknownShimDependency(entry.Location, entry.Text, Spelling.Nearest(entry.Text, KnownIds)));
        }
    }

    /// <summary>A UMD script's AMD list tells what it needs, unless a shim does: Backbone lists jQuery, and works as well on Zepto.</summary>
    private void LinkImports(Library library)
    {
        var (facts, folder) = (library.Facts, DiskPath.Parent(library.Place.File));
        var isShimmed = library.Dependencies.Count > 0;
        if (!library.NeedsLoader && isShimmed && context.Options.RequireJs is null)
            return;
        foreach (var use in facts.Ids.Where(use => library.NeedsLoader ? use.Kind != IdKind.Later : use.Kind == IdKind.Listed))
        {
            if (use.Text.Contains('!') || facts.Defines.Exists(define => define.Name == use.Text))
                continue;
            var at = context.Files.ReadText(library.Place.File)!.At(use.At.Start);
            var needed = use.Text.StartsWith('.')
                ? locator.Script(folder, use.Text, at) is { } file && locator.At(file, library.Place.Project) is { } place ? Require(place, at) : null
                : Require(use.Text, at, NodePackages.Holds(library.Place.File) ? folder : null);
            if (needed is not null)
                library.Imports[use.Text] = needed;
            else if (library.NeedsLoader && context.Options.RequireJs is null)
                context.Diagnostics.Add(Problems.LibraryNeedsMissing(at, library.Name, use.Text));
        }
        if (library.NeedsLoader || !isShimmed)
            library.Dependencies = [.. library.Dependencies.Concat(library.Imports.Values.Where(needed => needed != library)).Distinct()];
    }
}
