using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>Makes the edits that turn the compiler's output into a module that a browser links: ids become keys of the import map, and CommonJS goes.</summary>
internal sealed class ModuleRewriter
{
    private readonly NativeGraph _graph;
    private readonly SourceFile _file;
    private readonly bool _isDebug;
    private readonly DiagnosticBag _diagnostics;

    /// <summary>Statements that must come first, as the imports that they stand for would.</summary>
    private readonly List<string> _prologue = [];

    /// <summary>Code that has been replaced as a whole.</summary>
    private readonly List<Extent> _replaced = [];
    private int _names;

    public ModuleRewriter(NativeGraph graph, SourceFile file, bool isDebug, DiagnosticBag diagnostics)
    {
        (_graph, _file, _isDebug, _diagnostics) = (graph, file, isDebug, diagnostics);
        foreach (var (link, name) in Linkage.AmdDependencies)
            AmdDependency(link, name);
        Syntax.Imports.ForEach(Rewrite);
        Syntax.RequireCalls.ForEach(Rewrite);
        RewriteLoaderCalls();
        var prologue = new TextEdits();
        if (_prologue.Count > 0)
            prologue.Insert(0, string.Join(' ', _prologue) + "\n");
        prologue.Add(Edits.All);
        Edits = prologue;
        ExportValue();
    }

    public TextEdits Edits { get; } = new();

    public List<NativeModule> Imports { get; } = [];

    private Script Script => _graph.Site.Scripts[_file];

    private Linkage Linkage => _graph.Site.Linkages[_file];

    private ModuleSyntax Syntax => _graph.Syntax[_file];

    /// <summary>The edits that send a script's <c>import()</c> calls to the loader, which fetches the target's module first. A URL is left to the browser.</summary>
    public static List<TextEdit> DynamicImports(Linkage script) => [.. script.Facts.DynamicImports.Where(import => import.Id is null || script.Links.ContainsKey(import.Id))
        .Select(import => new TextEdit(import.Head.Start, import.Head.End, $"tsModules.importFrom({JsonText.Quote(script.Id)})"))];

    private static string Member(string name) => Identifiers.IsValid(name) ? "." + name : $"[{JsonText.Quote(name)}]";

    private static string ExportName(string name) => Identifiers.IsValid("_" + name) && !char.IsDigit(name.FirstOrDefault('0')) ? name : JsonText.Quote(name);

    /// <summary>The export that holds the value of a module without ES exports.</summary>
    private static string ValueExport(NativeModule target, Link link) =>
        target.Kind == NativeKind.Resources ? NativeGraph.ExportOf(link) : target.Kind == NativeKind.Facade ? Facades.ValueExport : "default";

    private string NewName()
    {
        string name;
        do
            name = $"__module{++_names}";
        while (Script.Code.Contains(name, StringComparison.Ordinal));
        return name;
    }

    private string Specifier(NativeModule target)
    {
        Imports.Add(target);
        return JsonText.Quote(NativeModule.Specifier(target.Id, _isDebug));
    }

    /// <summary>A statement that gives <paramref name="name"/> what <c>require</c> would return.</summary>
    private string ImportValue(NativeModule target, Link link, string name) =>
        $"import {(target.Kind == NativeKind.Exports ? $"* as {name}" : $"{{ {ValueExport(target, link)} as {name} }}")} from {Specifier(target)};";

    private void Replace(Extent extent, string text)
    {
        Edits.Replace(extent.Start, extent.End, text);
        _replaced.Add(extent);
    }

    private void Replace(NameUse use, string value) => Edits.Replace(use.At.Start, use.At.End, use.Kind == UseKind.Shorthand ? $"{Script.Code[use.At.Start..use.At.End]}: {value}" : value);

    private void AmdDependency(Link link, string? name)
    {
        if (_graph.Target(link, _file) is { } target)
            _prologue.Add(name is null ? $"import {Specifier(target)};" : ImportValue(target, link, name));
        else if (link.Id == "exports" && name is not null)
            _diagnostics.Add(Problems.NativeModuleHasNoExports(_file.Text.At(_file.Outline.Directives.First(tag => tag.Attributes.GetValueOrDefault("path") == link.Id).Start)));
        else if (name is not null)
            _prologue.Add($"const {name} = {(link.Id == "module" ? $"{{ id: {JsonText.Quote(Linkage.Id)}, uri: import.meta.url, config: Object }}" : $"tsModules.require({JsonText.Quote(Linkage.Id)})")};");
    }

    private void Rewrite(ImportStatement import)
    {
        if (!Linkage.Links.TryGetValue(import.Id.Text, out var link))
            return;
        if (import.Bindings is [{ Imported: Binding.Value } whole])
        {
            if (Required(link, isCertain: true, import.Id.At) is not { } required)
                return;
            CheckUnchanged(whole, required, link);
            Replace(import.At, ImportValue(required, link, whole.Local!));
        }
        else if (_graph.Target(link, _file) is { Kind: NativeKind.Exports } native)
        {
            foreach (var binding in import.Bindings.Where(binding => binding.Imported == Binding.All))
                CheckUnchanged(binding, native, link);
            Replace(import.Id.At, Specifier(native));
        }
        else if (_graph.Target(link, _file) is { } target)
        {
            Replace(import.At, ImportFromValue(import, target, link));
        }
    }

    private void CheckUnchanged(Binding binding, NativeModule target, Link link)
    {
        if (target.Kind == NativeKind.Exports && binding.ChangedAt is { } at)
            _diagnostics.Add(Problems.AssignsToNativeModule(Script.Locate(at), binding.Local!, link.Written));
    }

    /// <summary>A value has no exports to link to, so each use of a named import reads the value's member, as it does in CommonJS.</summary>
    private string ImportFromValue(ImportStatement import, NativeModule target, Link link)
    {
        List<string> imported = [], exported = [];
        string? value = null;
        foreach (var binding in import.Bindings)
        {
            if (binding is { Local: null, Exported: null })
            {
                _diagnostics.Add(Problems.ExportsAllOfValue(Script.Locate(import.Id), link.Written));
                continue;
            }
            var local = binding.Local ?? NewName();
            if (binding.Exported is { } name)
                exported.Add($"{local} as {ExportName(name)}");
            if (binding.Imported == "default")
            {
                imported.Add($"{(target.Kind == NativeKind.Resources ? ValueExport(target, link) : "default")} as {local}");
                continue;
            }
            if (value is null)
                imported.Add($"{ValueExport(target, link)} as {value = NewName()}");
            var read = binding.Imported == Binding.All ? $"tsModules.namespaceOf({value})" : value + Member(binding.Imported);
            if (binding.Imported == Binding.All || binding.IsPassedOn || binding.Exported is not null)
                _prologue.Add($"const {local} = {read};");
            binding.Uses.ForEach(use => Replace(use, use.Kind == UseKind.Callee ? $"(0, {read})" : read));
        }
        return $"import {(imported.Count > 0 ? $"{{ {string.Join(", ", imported)} }} from " : "")}{Specifier(target)};"
            + (exported.Count > 0 ? $" export {{ {string.Join(", ", exported)} }};" : "");
    }

    /// <summary>The module to import in place of a <c>require("id")</c>. Null where the loader has the value by then, or, with an error, where nothing can have it.</summary>
    private NativeModule? Required(Link link, bool isCertain, Extent at)
    {
        var (module, target) = (_file.Module!, _graph.Target(link, _file));
        if (target is null || link.IsStatic)
            return target;
        if (target is { Kind: NativeKind.Facade, Imports.Count: 0 })
            return null;
        if (isCertain && (target.Owner == module || module.Loaded.Contains(target.Owner)))
            return target;
        var isFetched = Linkage.Facts.Ids.Exists(use => use.Kind == IdKind.Later && Linkage.Links.GetValueOrDefault(use.Text)?.Id == link.Id);
        var isMain = target.Owner != module && link.Source == _graph.Site.Plan.Modules[link.Source!.Module!].Main;
        if (isMain && module.Loaded.Contains(target.Owner))
            return target;
        if (!isFetched && !isMain)
            _diagnostics.Add(Problems.RequiresNativeModule(Script.Locate(at.Start), link.Written));
        return null;
    }

    private void Rewrite(RequireCall call)
    {
        if (call.Id is null)
        {
            _diagnostics.Add(Problems.ComputedRequire(Script.Locate(call.At.Start)));
        }
        else if (Linkage.Links.TryGetValue(call.Id, out var link) && Required(link, call.Statement is not null, call.At) is { } target)
        {
            var name = NewName();
            Edits.Insert(call.Statement ?? Script.Code.Length, $"{ImportValue(target, link, name)}\n");
            Replace(call.At, name);
        }
    }

    private void RewriteLoaderCalls()
    {
        bool Remains(Extent at) => !_replaced.Exists(replaced => replaced.Start <= at.Start && at.End <= replaced.End);
        foreach (var use in Linkage.Facts.Ids.Where(use => Remains(use.At)))
        {
            if (Linkage.Links.TryGetValue(use.Text, out var link) && link.Id != use.Text)
                Edits.Replace(use.At.Start, use.At.End, JsonText.Quote(link.Id));
        }
        foreach (var use in Syntax.Requires.Where(use => Remains(use.At)))
            Replace(use, $"tsModules.require({JsonText.Quote(Linkage.Id)})");
        Edits.Add(DynamicImports(Linkage));
        if (Syntax.UsesExportsAt is { } at)
            _diagnostics.Add(Problems.NativeModuleHasNoExports(Script.Locate(at)));
    }

    /// <summary><c>export =</c> takes effect last, wherever it stands.</summary>
    private void ExportValue()
    {
        if (Syntax.ExportAssignment is not var (start, end))
            return;
        var name = NewName();
        if (!Script.Code.AsSpan(end).IsWhiteSpace())
        {
            Edits.Insert(Script.Code.Length, $"var {name}");
            Edits.Replace(start, Syntax.ExportTargetEnd, "");
            Edits.Move(Syntax.ExportTargetEnd, end, Script.Code.Length);
            Edits.Insert(Script.Code.Length, "\n");
        }
        else
        {
            Edits.Replace(start, Syntax.ExportTargetEnd, $"var {name}");
        }
        Edits.Insert(Script.Code.Length, $"export {{ {name} as default }};\n");
    }
}
