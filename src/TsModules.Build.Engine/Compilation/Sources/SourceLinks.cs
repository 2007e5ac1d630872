using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>Resolves the reference tags and module ids of a file.</summary>
internal sealed class SourceLinks(ModuleGraph graph, SourceCatalog catalog, ImportResolver resolver, NodePackages packages, BuildContext context)
{
    public SourceFile Link(SourceFile file, ModuleSources sources)
    {
        if (file.IsLinked)
            return file;
        file.IsLinked = true;
        var module = sources.Module;
        foreach (var tag in file.Outline.Directives.Where(tag => !tag.Attributes.ContainsKey(EditorMarks.Attribute)))
        {
            var at = file.Text.At(tag.Start);
            if (tag.Name == "amd-dependency" && tag.Attributes.TryGetValue("path", out var id))
                resolver.Resolve(file, module, id, at);
            else if (tag.Name == "reference" && tag.Attributes.TryGetValue("path", out var path))
                Reference(file, module, path, at);
            else if (tag.Name == "reference" && tag.Attributes.TryGetValue("types", out var name))
                Add(file, TypesPackage(name, sources, at), module, at);
        }
        foreach (var specifier in file.Outline.Specifiers)
            resolver.Resolve(file, module, specifier.Text, file.Text.At(specifier.Start));
        if (file.Outline.JsxElements.Count > 0 && sources.Config.JsxRuntime is { } runtime)
            resolver.Resolve(file, module, runtime, file.Text.At(0));
        return file;
    }

    /// <summary>The declaration file that an entry of <c>types</c>, or a tag's <c>types</c>, names. Null, with a diagnostic, if none.</summary>
    public string? TypesPackage(string name, ModuleSources sources, Location at)
    {
        var file = (sources.Config.TypeRoots ?? []).SelectMany(root => new[] { name + "/index.d.ts", name + ".d.ts" }.Select(path => context.Files.FindFile(root, path, at)))
            .Concat(graph.Projects.SeenFrom(sources.Module.Project).Select(project => packages.Typings(name, project.Directory, project))).FirstOrDefault(found => found is not null);
        if (file is null)
            context.AddTypeError(Problems.UnknownTypesPackage(at, name));
        return file;
    }

    private void Reference(SourceFile file, Module module, string path, Location at)
    {
        var folder = DiskPath.Parent(file.Path);
        if (path.StartsWith("~/", StringComparison.Ordinal))
            (folder, path) = (module.Project.Directory, path[2..]);
        var target = catalog.FindScript(folder, path, at) ?? context.Files.FindFile(folder, path + ".d.ts", at);

        // In JavaScript a tag was only ever a hint to Visual Studio's editor: it may order the module's own files, and no more.
        if (target is not null && (SourceCatalog.KindOf(target) != SourceKind.JavaScript || graph.Owning(target) == module))
        {
            Add(file, target, module, at);
        }
        else if (target is null && file.Kind != SourceKind.JavaScript && !NamesOtherModule(file, path))
        {
            var siblings = context.Files.List(DiskPath.Parent(DiskPath.Combine(folder, path))).Select(entry => entry.Name);
            context.AddTypeError(Problems.UnknownReference(at, path, Spelling.Nearest(Path.GetFileName(path.Replace('\\', '/')), siblings)));
        }
    }

    /// <summary>A tag into another module says nothing that the manifest does not, and that module may now come from a package.</summary>
    private bool NamesOtherModule(SourceFile file, string path)
    {
        var full = DiskPath.Combine(DiskPath.Parent(file.Path), path).Replace('\\', '/');
        return graph.Modules.Any(other => other != file.Module && full.IndexOf("/" + other.SiteFolder, StringComparison.OrdinalIgnoreCase) is >= 0 and var start
            && context.Files.FindFile(other.Directory, full[(start + 1 + other.SiteFolder.Length)..]) is not null);
    }

    private void Add(SourceFile file, string? target, Module module, Location at)
    {
        if (target is not null && NodePackages.Holds(target) && SourceCatalog.KindOf(target) != SourceKind.TypeScript && module.Project.MayRead(target))
        {
            file.PackageReferences.Add(target);
        }
        else if (target is not null && SourceCatalog.KindOf(target) is not null && catalog.Get(target, module, at) is { } source)
        {
            file.References.Add(source);
            if (source is { Kind: SourceKind.TypeScript, Outline.IsExternal: true })
                context.Diagnostics.Add(Problems.ReferenceToExternalModule(at, Path.GetFileName(target), source.Id));
        }
    }
}
