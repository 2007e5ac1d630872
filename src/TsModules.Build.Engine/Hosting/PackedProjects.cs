namespace TsModules.Build.Engine.Hosting;

/// <summary>The packed projects of one site, one for each package id: the first version that is added.</summary>
internal sealed class PackedProjects(InputFiles files, DiagnosticBag diagnostics)
{
    private readonly SortedDictionary<string, (RestoredPackage Package, ProjectInput? Project)> _byId = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<ProjectInput> All =>
        from packed in _byId.Values
        where packed.Project is not null
        select packed.Project with { References = Directories(packed.Package.Dependencies) };

    /// <summary>Returns the <see cref="ProjectInput.Directory"/> of each.</summary>
    public IReadOnlyList<string> Add(IReadOnlyList<RestoredPackage> packages)
    {
        foreach (var package in packages.Where(package => !_byId.ContainsKey(package.Id)))
            _byId[package.Id] = (package, PackageIndex.Read(package, files, diagnostics));
        return Directories(packages.Select(package => package.Id));
    }

    private List<string> Directories(IEnumerable<string> ids) => [.. ids.Select(id => _byId.GetValueOrDefault(id).Project?.Directory).OfType<string>()];
}
