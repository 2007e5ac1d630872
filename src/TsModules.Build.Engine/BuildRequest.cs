namespace TsModules.Build.Engine;

/// <summary>All that a build needs to know. Every path is a full path.</summary>
/// <param name="Projects">The site's project first, then every project and package that it references, transitively.</param>
/// <param name="OutputDirectory">The site's folder.</param>
/// <param name="StateDirectory">Ours alone, one for each configuration and target framework: the record of the last build, and the report.</param>
/// <param name="CompilerPackageDirectory">The folder of the Microsoft.TypeScript.MSBuild package.</param>
internal sealed record BuildRequest(
    IReadOnlyList<ProjectInput> Projects,
    BuildOptions Options,
    string OutputDirectory,
    string StateDirectory,
    string CompilerPackageDirectory)
{
    public ProjectInput Site => Projects[0];

    /// <summary>The referenced project in whose own manifests or sources the problem lies. Its <c>NoWarn</c> and <c>TsModulesTypeCheck</c> count, not the site's.</summary>
    public ProjectInput? ReferenceOf(Diagnostic problem) =>
        Projects.Count > 1 && problem.Code is ['T', 'S', not 'M', ..] or ['T', 'S', 'M', '1' or '2', ..] && problem.Location.File is { Length: > 0 } file
        && Projects.Where(project => DiskPath.IsWithin(project.PackageRoot ?? project.Directory, file)).MaxBy(project => project.Directory.Length) is { } owner && owner != Site ? owner : null;
}

/// <summary>A project, or a packed project, as the source of modules and static files.</summary>
/// <param name="Manifests">Its <c>module.json</c> files.</param>
internal sealed record ProjectInput(string Name, string Directory, IReadOnlyList<string> Manifests)
{
    public IReadOnlyList<AssetInput> Assets { get; init; } = [];

    /// <summary>The <see cref="Directory"/> of each project that this one references.</summary>
    public IReadOnlyList<string> References { get; init; } = [];

    /// <summary>Its <c>TsModulesCompiler</c>. Without one, its modules are compiled as the site's are.</summary>
    public string? Compiler { get; init; }

    /// <summary>Ours alone, shared by all configurations. The site's is written; a reference's is only read.</summary>
    public string? CacheDirectory { get; init; }

    /// <summary>For a packed project, the folder outside which nothing may be read on its behalf.</summary>
    public string? PackageRoot { get; init; }

    /// <summary>A reference's own options, where the site's build must report for it. Null where its own build has done that.</summary>
    public BuildOptions? ReportAs { get; init; }

    public bool MayRead(string file) => PackageRoot is null || InputFiles.StaysWithin(PackageRoot, file);
}

/// <summary>A <c>TsModulesAsset</c> item, with its <c>TargetPath</c> as the user wrote it.</summary>
internal sealed record AssetInput(string File, string TargetPath);

internal enum TypeCheck
{
    Error,
    Warning,
    Off,
}

internal enum ModuleFormat
{
    Script,
    Esm,
}

/// <summary>The site project's <c>TsModules*</c> properties.</summary>
internal sealed record BuildOptions
{
    public bool Bundle { get; init; }
    public bool Fingerprint { get; init; }
    public bool DebugScripts { get; init; }
    public bool SourceMaps { get; init; }
    public bool Compress { get; init; }
    public bool Integrity { get; init; }
    public string BaseUrl { get; init; } = "";
    public TypeCheck TypeCheck { get; init; }
    public ModuleFormat Format { get; init; }

    /// <summary>As the user wrote it: a full path, a path from the project, or a site path.</summary>
    public string? RequireJs { get; init; }

    public IReadOnlyList<string> NoWarn { get; init; } = [];
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();
}
