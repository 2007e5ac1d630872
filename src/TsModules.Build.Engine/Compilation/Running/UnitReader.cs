using System.Text;
using System.Text.Json;
using TsModules.Build.Engine.Compilation.Units;
using TsModules.Build.Engine.Libraries;

namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>Collects what the compiler wrote and said for one unit, in a form that holds no path of this machine.</summary>
internal sealed class UnitReader(Unit unit, Scratch scratch, BuildContext context)
{
    private const int CouldNotWriteFile = 5033;
    private const string UseStrict = "\"use strict\";\n";

    private readonly Dictionary<StagedFile, Func<int, int, int>> _offsets = [];

    private Dictionary<string, StagedFile> Own => field ??= unit.Scripts.Concat(unit.Sets.Concat(unit.Visible).SelectMany(set => set.Typings))
        .DistinctBy(file => file.Path, StringComparer.OrdinalIgnoreCase).ToDictionary(file => file.Path, StringComparer.OrdinalIgnoreCase);

    private string Project => unit.Module.Project.Directory;

    /// <summary>Whether some declarations are stand-ins, which units of the same run did not get to see.</summary>
    public bool LackedDeclarations { get; private set; }

    /// <exception cref="CompilerException">Output is missing, and no message explains it.</exception>
    public CompiledUnit Read(List<LoggedMessage> logged)
    {
        if (logged.Find(message => message.Code == CouldNotWriteFile) is { } failure)
            throw new CompilerException(Problems.CompilerFailed(unit.Compiler.Path, failure.Text));
        using var info = scratch.Read(UnitProject.BuildInfoOf(unit)) is { } text ? JsonDocument.Parse(text) : null;
        var program = info is null ? default : info.RootElement.TryGetProperty("program", out var nested) ? nested : info.RootElement;
        var names = Items(program, "fileNames");
        var undeclared = Items(program, "emitDiagnosticsPerFile").Select(entry => scratch[names[entry[0].GetInt32() - 1].GetString()!]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var files = unit.Scripts.ConvertAll(file => Output(file, hasDeclarations: !undeclared.Contains(scratch[file.Path])));
        var isComplete = info is not null && !files.Contains(null);

        // The build info lists by a bare number each file whose types were not checked.
        var isChecked = isComplete && (logged.Count == 0 || !unit.Compiler.BuildsPastErrors || !Items(program, "semanticDiagnosticsPerFile").Any(entry => entry.ValueKind == JsonValueKind.Number));
        var unemittable = Items(program, "emitDiagnosticsPerFile").SelectMany(entry => entry[1].EnumerateArray()).Select(problem => problem.GetProperty("code").GetInt32()).ToHashSet();
        CompilerMessage[] messages = [.. logged.Where(message => !unemittable.Contains(message.Code)).Select(message => Place(message, isChecked)).OfType<CompilerMessage>()];
        if (!isComplete && messages.Length == 0)
            throw new CompilerException(Problems.CompilerFailed(unit.Compiler.Path, $"it left out part of '{unit.Module.Name}', and gave no reason"));
        CompiledFile[] compiled = [.. files.Select(file => file ?? new("", "", default, default))];
        var declarations = ContentHash.Of(unit.Scripts.Select((file, i) => file.Path + ContentHash.Of(compiled[i].Declarations.Span)));
        return new(compiled, messages, [.. Consulted(program)], isChecked, declarations);
    }

    private static JsonElement[] Items(JsonElement program, string name) =>
        program.ValueKind == JsonValueKind.Object && program.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    /// <param name="hasDeclarations">Without them, a unit that imports the file reads its JavaScript, and writes wrong ones in their place.</param>
    private CompiledFile? Output(StagedFile file, bool hasDeclarations)
    {
        if (scratch.Read(UnitProject.OutputOf(file, ".js")) is not { } script || scratch.Read(UnitProject.OutputOf(file, ".js.map")) is not { } map)
            return null;
        using var json = JsonDocument.Parse(map);
        var (code, mappings) = (Encoding.UTF8.GetString(script), json.RootElement.GetProperty("mappings").GetString()!);
        void DropFirstLine() => (code, mappings) = (code[(code.IndexOf('\n', StringComparison.Ordinal) + 1)..], mappings.Split(';', 2) is [_, var rest] ? rest : "");

        code = code[..code.LastIndexOf("//# sourceMappingURL=", StringComparison.Ordinal)];
        if (code.StartsWith("#!", StringComparison.Ordinal))
            DropFirstLine();
        if (!file.IsStrict && code.StartsWith(UseStrict, StringComparison.Ordinal))
            DropFirstLine();
        var declarations = hasDeclarations ? scratch.Read(UnitProject.OutputOf(file, ".d.ts")) : null;
        LackedDeclarations |= declarations is null;
        return new(code, ContentHash.Of(code), Encoding.UTF8.GetBytes(mappings), declarations ?? Encoding.UTF8.GetBytes(file.AsDeclarations()));
    }

    private IEnumerable<ConsultedFile> Consulted(JsonElement program)
    {
        var libraries = DiskPath.Parent(DiskPath.Parent(DiskPath.Real(unit.Compiler.Path) ?? unit.Compiler.Path));
        return Items(program, "fileNames").Select(name => name.GetString()!).Where(name => name.Contains("node_modules/", StringComparison.OrdinalIgnoreCase)).Select(name => scratch[name])
            .Where(file => NodePackages.Holds(file) && !DiskPath.IsWithin(scratch.Root, file) && !(DiskPath.IsWithin(libraries, file) && Path.GetFileName(file).StartsWith("lib.", StringComparison.Ordinal)))
            .Select(file => new ConsultedFile(DiskPath.Relative(Project, file), context.Files.Measure(file, report: false)?.Hash ?? ""));
    }

    /// <summary>Null for a message about declarations that we made, unless it is why the types were not checked.</summary>
    private CompilerMessage? Place(LoggedMessage message, bool isChecked)
    {
        var text = new[] { scratch[Scratch.Sources], scratch[Scratch.Outputs], scratch.Root, Project }
            .Aggregate(message.Text, (shorter, folder) => shorter.Replace(folder.Replace('\\', '/') + "/", "", StringComparison.OrdinalIgnoreCase));
        var path = message.File.Length == 0 ? "" : DiskPath.Relative(scratch.Root, scratch[message.File]);
        if (Own.TryGetValue(path, out var file))
        {
            if (!_offsets.TryGetValue(file, out var offsets))
                _offsets[file] = offsets = file.SourceOffsets();
            return new(message.Code, MessagePlace.Source, file.Path, offsets(message.Line - 1, message.Column - 1), text);
        }
        if (path == "" || path == UnitProject.FileOf(unit))
            return new(message.Code, MessagePlace.Option, unit.Options.ElementAtOrDefault(message.Line - UnitProject.FirstOptionLine)?.Name ?? "", 0, text);
        if (NodePackages.Holds(scratch[path]) && !DiskPath.IsWithin(scratch.Root, scratch[path]))
            return new(message.Code, MessagePlace.Package, DiskPath.Relative(Project, scratch[path]), message.Line, text);
        return isChecked ? null : new(message.Code, MessagePlace.Option, "", 0, $"In the declarations of '{Path.GetFileName(path)}': {text}");
    }
}
