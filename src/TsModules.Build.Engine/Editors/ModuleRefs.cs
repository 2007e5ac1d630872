using System.Text.Json;
using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Syntax;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Editors;

/// <summary>Writes one module's files for editors: its ref.ts, its tsconfig.json, and the two files that those lead to.</summary>
internal sealed class ModuleRefs(ModuleSources sources, SourcePlan plan, PackageCopies packages, EditorDisk disk, InputFiles files, DiagnosticBag diagnostics)
{
    private const string ConfigName = "tsconfig.json";

    private readonly EditorView _view = new(sources, plan, packages);
    private readonly Module _module = sources.Module;
    private readonly string _folder = FolderOf(sources.Module.Project);

    public static string FolderOf(ProjectInput project) => Path.Join(project.Directory, EditorMarks.Folder);

    public void Write()
    {
        var (list, entry) = (ListOf(_module), Path.Join(_folder, _module.Name + ".d.ts"));
        var listed = _view.Neighbours.Select(ListOf).Concat(_view.OwnFiles);
        if (DiskPath.Parent(list) == _folder)
            disk.Write(list, EditorDisk.Header + ReferenceList.Tags(list, listed));
        else
            disk.Edit(list, file => ReferenceList.Update(list, file, listed));
        disk.Write(entry, EditorDisk.Header + ReferenceList.Tags(entry, _view.PackagedFiles.Append(list)) + _view.Declarations());
        WriteConfigs(entry);
    }

    /// <summary>Its ref.ts, unless that name is taken by code, or a new ref.ts would make a ref.js stale.</summary>
    private string ListOf(Module module)
    {
        string? Find(string extension) => files.FindFile(module.Directory, EditorMarks.ListName + extension);
        var found = Find(".ts");
        var isTaken = found is null ? (Find(".tsx") ?? Find(".js")) is not null : files.ReadText(found) is not { } text || OutlineReader.Read(text.Text, allowJsx: false).HasCode;
        return isTaken ? Path.Join(FolderOf(module.Project), $"{module.Name}.{EditorMarks.ListName}.ts") : found ?? Path.Join(module.Directory, EditorMarks.ListName + ".ts");
    }

    private void WriteConfigs(string entry)
    {
        var found = files.FindFile(_module.Directory, ConfigName);
        if (!TryRead(found, out var own))
            return;
        var (config, generated) = (new GeneratedConfig(_folder, sources, _view, own?["compilerOptions"]), Path.Join(_folder, $"tsconfig.{_module.Name}.json"));
        disk.Write(generated, config.Text(found is null || EditorMarks.Inherits(own) ? Parent() : null, entry));

        // The detour through our folder marks an entry as ours.
        var detour = GeneratedConfig.Relative(config.BaseUrl ?? _module.Directory, _folder);
        var paths = _view.Paths().Select(path => (path.Id, $"{detour}/{DiskPath.Relative(_folder, path.Target)}"));
        string From(string file) => GeneratedConfig.Relative(_module.Directory, file);
        if (found is null)
            disk.Write(Path.Join(_module.Directory, ConfigName), TsConfigPatch.New(From(generated)));
        else
            disk.Edit(found, file => TsConfigPatch.Apply(file, From(generated), From(entry), paths));
    }

    /// <summary>A module around this one has a tsconfig.json once we are done.</summary>
    private string? Parent() => TsConfigReader.FoldersOf(_module).Skip(1)
        .Select(folder => files.FindFile(folder, ConfigName) ?? (plan.Graph.Owning(folder)?.Directory == folder ? Path.Join(folder, ConfigName) : null)).FirstOrDefault(file => file is not null);

    private bool TryRead(string? file, out JsonItem? root)
    {
        root = null;
        if (file is null || (files.ReadText(file) is var text && text is not null && string.IsNullOrWhiteSpace(JsonText.BlankComments(text.Text))))
            return true;
        if (text is null)
            diagnostics.Add(Problems.CannotUpdateForEditors(file, "it is not readable text"));
        else if ((root = JsonItem.Parse(text, diagnostics)) is { Kind: not JsonValueKind.Object })
            diagnostics.Add(Problems.WrongValue(root.Location, "A tsconfig.json", "an object, in { }"));
        return root?.Kind == JsonValueKind.Object;
    }
}
