using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Editors;

/// <summary>What <c>TsModulesUpdateRefs</c> does for one project. It is the only code that writes among the sources.</summary>
internal static class RefsUpdate
{
    private const string SchemaName = "module.schema.json";
    private const int ListedFiles = 20;

    public static BuildResult Run(BuildRequest request, CancellationToken cancellation = default) => Workers.Run(() =>
    {
        // Sources may have mistakes: a missing ref.ts is one, and an editor is where the others get fixed.
        var (planning, diagnostics) = (new DiagnosticBag(request.Options.NoWarn), new DiagnosticBag());
        var files = new InputFiles(planning);
        using var cache = new BuildCache();
        if (SiteBuilder.Plan(request, new(request.Options, files, planning, cache, cancellation))?.Sources is not { } plan)
            return new(planning.ToList(), [], [], []);
        var (project, folder) = (request.Site, ModuleRefs.FolderOf(request.Site));
        var modules = plan.Graph.Modules.Where(module => module.Project == project).ToList();
        if (modules.Count == 0 && !Directory.Exists(folder))
            return new([], [], [], []);

        var (disk, packages) = (new EditorDisk(folder, diagnostics), new PackageCopies(plan.Graph, Path.Join(folder, EditorDisk.PackagesFolder)));
        using var schema = new StreamReader(typeof(RefsUpdate).Assembly.GetManifestResourceStream(SchemaName)!);
        disk.Write(Path.Join(folder, SchemaName), schema.ReadToEnd());
        disk.Edit(Path.Join(folder, ".gitignore"), file => file.Text.Length > 0 ? file.Text : $"/{EditorDisk.PackagesFolder}/\n");
        packages.Write(disk, files);
        foreach (var module in modules)
        {
            cancellation.ThrowIfCancellationRequested();
            new ModuleRefs(plan.Modules[module], plan, packages, disk, files, diagnostics).Write();
        }
        if (!diagnostics.HasErrors)
            disk.DeleteStale();
        return new BuildResult(diagnostics.ToList(), disk.Changed, [], Summary(project, disk.Changed));
    });

    private static List<string> Summary(ProjectInput project, List<string> changed)
    {
        var names = changed.Select(file => DiskPath.Relative(project.Directory, file)).Select(path => EditorMarks.IsOurs(path) ? EditorMarks.Folder + "/" : path).Distinct().ToList();
        return [
            $"TsModules: the editor files of {project.Name} {(changed.Count == 0 ? "are up to date." : "were updated:")}",
            .. names.Take(ListedFiles).Select(name => "  " + name),
            .. names.Count > ListedFiles ? new[] { $"  and {names.Count - ListedFiles} more" } : [],
        ];
    }
}
