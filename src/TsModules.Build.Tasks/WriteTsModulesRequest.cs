using Microsoft.Build.Framework;

namespace TsModules.Build.Tasks;

/// <summary>Writes down a project's properties and items, for its own build, the projects that reference it and the development server.</summary>
public sealed class WriteTsModulesRequest : TsModulesTask
{
    [Required]
    public ITaskItem RequestFile { get; set; } = null!;

    [Required]
    public ITaskItem Project { get; set; } = null!;

    [Required]
    public ITaskItem OutputDirectory { get; set; } = null!;

    [Required]
    public ITaskItem CacheDirectory { get; set; } = null!;

    public ITaskItem[] Compiler { get; set; } = [];

    /// <summary>NuGet's record of the project's packages.</summary>
    public ITaskItem[] RestoreFile { get; set; } = [];

    /// <summary>The request files of the referenced projects, each with its <c>Project</c>.</summary>
    public ITaskItem[] References { get; set; } = [];

    public ITaskItem[] Manifests { get; set; } = [];

    /// <summary>What the default glob found, so that a manifest which the user removed is not discovered again.</summary>
    public ITaskItem[] DefaultManifests { get; set; } = [];

    public ITaskItem[] Assets { get; set; } = [];

    public ITaskItem[] Variables { get; set; } = [];

    /// <summary>The paths that the development server passes on, each with its <c>Url</c>.</summary>
    public ITaskItem[] Proxies { get; set; } = [];

    /// <summary>The files after whose change the development server runs MSBuild again.</summary>
    public ITaskItem[] Watched { get; set; } = [];

    /// <summary>An item a property, with its <c>Value</c>.</summary>
    public ITaskItem[] Properties { get; set; } = [];

    private protected override void Run()
    {
        var file = FullPath(RequestFile);
        var folder = Path.GetDirectoryName(file)!;
        var entries = new List<Entry> { new(Protocol.Format, Protocol.RequestFormat) };

        void AddPaths(string key, ITaskItem[] items, Func<ITaskItem, string>? detail = null)
        {
            foreach (var item in items)
                entries.Add(new(key, RelativePath.From(folder, FullPath(item)), detail?.Invoke(item) ?? ""));
        }

        AddPaths(Protocol.Project, [Project]);
        AddPaths(Protocol.Output, [OutputDirectory]);
        AddPaths(Protocol.Cache, [CacheDirectory]);
        AddPaths(Protocol.Compiler, Compiler);
        AddPaths(Protocol.Restore, RestoreFile);
        AddPaths(Protocol.Reference, References, reference => RelativePath.From(folder, reference.GetMetadata("Project")));
        AddPaths(Protocol.Manifest, Manifests);
        AddPaths(Protocol.DefaultManifest, DefaultManifests);
        AddPaths(Protocol.Asset, Assets, TargetPath);
        AddPaths(Protocol.Watch, Watched);
        foreach (var proxy in Proxies)
            entries.Add(new(Protocol.Proxy, proxy.ItemSpec, proxy.GetMetadata("Url")));
        foreach (var variable in Variables)
            entries.Add(new(Protocol.Variable, variable.ItemSpec, variable.GetMetadata("Value")));
        foreach (var property in Properties)
            entries.Add(new(Protocol.Property, property.ItemSpec, property.GetMetadata("Value")));

        var text = Entry.Format(entries);
        if (File.Exists(file) && File.ReadAllText(file) == text)
            return;
        Directory.CreateDirectory(folder);
        File.WriteAllText(file, text);
    }

    private static string FullPath(ITaskItem item) => item.GetMetadata("FullPath");

    private static string TargetPath(ITaskItem asset) => asset.GetMetadata("TargetPath");
}
