using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Linking;

/// <summary>An id in a script, and what it leads to in the browser.</summary>
/// <param name="Id">The id by which the loader knows the target.</param>
internal sealed record Link(string Written, string Id)
{
    public SourceFile? Source { get; init; }
    public Resource? Resource { get; init; }
    public Library? Library { get; init; }

    /// <summary>The target must be there before the script runs.</summary>
    public bool IsStatic { get; init; }

    public bool IsResolved => Source is not null || Resource is not null || Library is not null;
}

internal enum ScriptRole
{
    /// <summary>It runs as soon as its module loads.</summary>
    Global,

    /// <summary>An external module, which the compiler wrote as CommonJS.</summary>
    Compiled,
    CommonJs,

    /// <summary>It runs as soon as its module loads, and calls <c>define</c>.</summary>
    Amd,

    /// <summary>It calls <c>define</c> if it finds one, and is to find one.</summary>
    Umd,
}

/// <summary>Who loads a script, which decides how it is wrapped and how its ids are spelt.</summary>
internal enum LinkForm
{
    Loader,

    /// <summary>A file of its own for RequireJS: an anonymous <c>define</c>, with the ids as the user wrote them.</summary>
    Amd,

    /// <summary>Part of a bundle for RequireJS: a named <c>define</c>.</summary>
    AmdBundle,
}

/// <summary>A script or library with its ids resolved.</summary>
/// <param name="Links">By the id in the code.</param>
internal sealed record Linkage(string Id, ScriptRole Role, ScriptFacts Facts, IReadOnlyDictionary<string, Link> Links)
{
    /// <summary>Its <c>amd-dependency</c> directives.</summary>
    public IReadOnlyList<(Link Link, string? Parameter)> AmdDependencies { get; init; } = [];

    /// <summary>An <c>amd-module</c> directive gave it its id.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Its <c>require</c> is meant for a loader of the user's own.</summary>
    public bool KeepsRequire { get; init; }

    /// <summary>A CommonJS script that exports nothing, and so is there to be run.</summary>
    public bool IsEntry { get; init; }

    /// <summary>It has a top-level <c>await</c>.</summary>
    public bool IsAsync { get; init; }

    /// <summary>Edits that a site of native modules makes beside the wrapper's. One at an <c>import()</c> takes the place of the wrapper's.</summary>
    public IReadOnlyList<TextEdit> Edits { get; init; } = [];

    public IEnumerable<Link> AllLinks => Links.Values.Concat(AmdDependencies.Select(dependency => dependency.Link));

    /// <summary>It does nothing but define a module, so its place among the scripts does not matter.</summary>
    public bool IsWrapped => Role is ScriptRole.Compiled or ScriptRole.CommonJs;

    public bool NeedsLoader => Role != ScriptRole.Global || Facts.NamesLoader || Edits.Count > 0 || Links.Values.Any(link => link.IsResolved)
        || (!KeepsRequire && Facts.GlobalRequires.Count > 0) || Facts.DynamicImports.Exists(import => import is { Require: not null, Id: null });
}
