namespace TsModules.Build.Engine.Manifests;

/// <summary>Reads every project's manifests and settles clashes of names.</summary>
internal static class ModuleFinder
{
    /// <returns>The site's modules by name, not yet linked to each other.</returns>
    public static IReadOnlyList<Module> Find(ProjectGraph projects, BuildContext context)
    {
        var count = projects.All.Sum(project => project.Manifests.Count);
        if (count > Limits.Modules)
        {
            context.Diagnostics.Add(Problems.TooManyModules(count));
            return [];
        }

        var modules = new Dictionary<string, Module>(StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(DiskPath.Comparer);
        var reader = new ManifestReader(context.Diagnostics);
        foreach (var project in projects.All)
        {
            foreach (var file in project.Manifests.Order(StringComparer.Ordinal).Where(seen.Add))
            {
                if (Place(reader, file, project, context) is not { } module || modules.TryAdd(module.Name, module))
                    continue;
                if (!projects.Overrides(modules[module.Name].Project, project))
                    context.Diagnostics.Add(Problems.DuplicateModule(module.Manifest.Name.Location, module.Name, Describe(module), Describe(modules[module.Name])));
            }
        }
        return [.. modules.Values.OrderBy(module => module.Name, StringComparer.Ordinal)];
    }

    private static string Describe(Module module) => $"{DiskPath.Relative(module.Project.Directory, module.Manifest.File)} of {module.Project.Name}";

    private static Module? Place(ManifestReader reader, string file, ProjectInput project, BuildContext context)
    {
        var folder = DiskPath.Parent(file);
        var isInside = DiskPath.IsWithin(project.Directory, folder);
        if (DiskPath.IsWithin(folder, project.Directory))
        {
            context.Diagnostics.Add(Problems.ManifestNeedsFolder(file));
            return null;
        }
        if (File.Exists(file) && !InputFiles.StaysWithin(project.PackageRoot ?? (isInside ? project.Directory : folder), file))
        {
            context.Diagnostics.Add(Problems.LinkLeavesProject(new(file), file));
            return null;
        }

        var manifest = reader.Read(file, context.Files);
        var place = isInside ? DiskPath.Relative(project.Directory, folder) : "modules/" + Path.GetFileName(folder);
        if (SitePath.TryParse(place) is { } siteFolder)
            return new(manifest, project, siteFolder.Value + "/");
        context.Diagnostics.Add(Problems.InvalidModuleName(new(file, 1, 1), place));
        return null;
    }
}
