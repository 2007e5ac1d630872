using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Editors;

/// <summary>Copies of packaged sources inside the project, so that the files which name them hold no path of one machine and can be committed.</summary>
internal sealed class PackageCopies(ModuleGraph graph, string folder)
{
    private readonly List<ProjectInput> _packages = [.. graph.Projects.All.Where(project => project.PackageRoot is not null)];

    /// <summary>Where an editor finds a file or folder: in a copy if it is a package's, else where it is.</summary>
    public string PathOf(string path) => _packages.Find(package => DiskPath.IsWithin(package.PackageRoot!, path)) is { } owner
        ? DiskPath.Combine(Path.Join(folder, Path.GetFileName(owner.Name)), DiskPath.Relative(owner.PackageRoot!, path))
        : path;

    public void Write(EditorDisk disk, InputFiles files)
    {
        foreach (var file in _packages.SelectMany(package => files.Walk(package.PackageRoot!, package.PackageRoot!, entry => entry.IsFolder || IsNeeded(entry))))
            disk.Write(PathOf(file), () => File.ReadAllBytes(file));
    }

    private bool IsNeeded(FolderEntry file) => Path.GetExtension(file.Name).ToUpperInvariant() switch
    {
        ".TS" or ".TSX" or ".MTS" or ".CTS" => true,
        ".JSON" => file.Name == "package.json" || (graph.Owning(file.Path) is not null && file.Name.ToUpperInvariant() is not ("TSCONFIG.JSON" or "MODULE.JSON")),
        _ => SourceCatalog.KindOf(file.Name) is not null && graph.Owning(file.Path) is not null,
    };
}
