using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Libraries;

/// <summary>Where a library's script is.</summary>
/// <param name="File">Its readable form on the disk, or a URL.</param>
/// <param name="Path">The readable form's place in the site; null for a URL.</param>
internal sealed record LibraryPlace(string File, SitePath? Path, ProjectInput Project, NodePackage? Package = null);

/// <summary>A third-party script in one file. <see cref="LibraryCatalog"/> links it to the others.</summary>
internal sealed class Library(string name, LibraryPlace place, ScriptFacts facts) : ILoadable
{
    /// <summary>The first of its <see cref="Ids"/>.</summary>
    public string Name => name;

    /// <summary>A library that names its own <c>define</c> answers to that name alone, and RequireJS takes an id that ends in <c>.js</c> for a URL.</summary>
    public string LoadId => facts.Defines.Count > 0 && facts.Defines.TrueForAll(define => define.Name is not null)
        ? facts.Defines.Select(define => define.Name!).FirstOrDefault(Ids.Contains, facts.Defines[0].Name!)
        : place.Path is not null && name.EndsWith(".js", StringComparison.Ordinal) ? name + "~" : name;

    public LibraryPlace Place => place;
    public ScriptFacts Facts => facts;
    public List<string> Ids { get; } = [name];
    public IReadOnlyList<ILoadable> Dependencies { get; set; } = [];

    /// <summary>The libraries that its own <c>define</c> and <c>require</c> calls name, by the id that they use.</summary>
    public Dictionary<string, Library> Imports { get; } = [];

    /// <summary>The global that holds its value, if that is known.</summary>
    public string? Exports { get; set; }

    /// <summary>It cannot run as a plain script.</summary>
    public bool NeedsLoader => facts.Shape is ScriptShape.Amd or ScriptShape.CommonJs;

    public override string ToString() => Name;
}
