using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Compilation.Running;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Syntax;
using TsModules.Build.Engine.Libraries;

namespace TsModules.Build.Engine.Compilation.Units;

/// <summary>A source as the compiler gets it: today's syntax, no reference tags, and ids that mean the same from any folder.</summary>
internal sealed class StagedFile
{
    private readonly TextEdits _edits = new();

    public StagedFile(SourceFile source, TsConfig config)
    {
        Source = source;
        var outline = source.Outline;
        Path = Scratch.Sources + source.Id + (source.Kind == SourceKind.Typings ? ".d.ts" : System.IO.Path.GetExtension(source.Path).ToLowerInvariant());
        IsStrict = outline.SaysUseStrict || (outline.IsExternal ? config.Flag("noImplicitUseStrict") != true : config.MakesScriptsStrict);
        foreach (var at in outline.ModuleKeywords)
            _edits.Replace(at, at + "module".Length, "namespace");
        foreach (var tag in outline.Directives.Where(tag => tag.Name == "amd-module" || tag.Attributes.ContainsKey("path") || tag.Attributes.ContainsKey("types")))
            _edits.Replace(tag.Start, tag.End, "");
        foreach (var specifier in outline.Specifiers.Where(specifier => specifier.IsTyped && IdOf(specifier.Text) != specifier.Text))
            _edits.Replace(specifier.Start, specifier.End, JsonText.Quote(IdOf(specifier.Text)));
        foreach (var import in outline.StarImports.Where(import => source.Kind != SourceKind.JavaScript && MeansTheValue(import, config)))
        {
            _edits.Replace(import.Start, import.End, $"{import.Name} = require(");
            _edits.Insert(import.Specifier.End, ")");
        }
        Key = ContentHash.Of([Path, source.Text.Hash, IsStrict ? "strict" : "", .. _edits.All.Select(edit => $"{edit.Start} {edit.Text}")]);
    }

    public SourceFile Source { get; }

    /// <summary>From the scratch folder.</summary>
    public string Path { get; }

    /// <summary>Whether it asks for strict mode, which the compiler would give it either way.</summary>
    public bool IsStrict { get; }

    /// <summary>Identifies <see cref="Text"/> and its way back to the source, without making either.</summary>
    public string Key { get; }

    public string Text => field ??= _edits.Apply(Source.Text.Text);

    /// <summary>From a zero-based line and column of <see cref="Text"/> to an offset in the source.</summary>
    public Func<int, int, int> SourceOffsets()
    {
        var (lines, backwards) = (new LineIndex(Text), _edits.Backwards());
        return (line, column) => backwards(lines.Offset(line, column));
    }

    /// <summary>The id that the compiler sees for a written one.</summary>
    public string IdOf(string written)
    {
        var target = Source.Imports.GetValueOrDefault(written) ?? ImportTarget.Nothing;
        return target.CompilerId ?? (target.PackageTypings is { } file && ImportResolver.IsRelative(written) ? "~package/" + NodePackages.PathInside(file) : written);
    }

    /// <summary>
    /// Stands in for declarations that the compiler cannot write. It reads bodies in a declaration file too, and infers
    /// the same types from them; the empty exports stop it from taking every member as exported.
    /// </summary>
    public string AsDeclarations()
    {
        var edits = new TextEdits();
        edits.Add(_edits.All);
        if (Source.Text.Text.StartsWith("#!", StringComparison.Ordinal))
            edits.Replace(0, 2, "//");
        foreach (var body in Source.Outline.NamespaceBodies)
            edits.Insert(body, "export {};");
        foreach (var element in Source.Outline.JsxElements)
            edits.Replace(element.Start.Value, element.End.Value, "(null as any)");
        return $"// @ts-nocheck\n{edits.Apply(Source.Text.Text)}{(Source.Outline.IsExternal ? "\nexport {};" : "")}\n";
    }

    /// <summary>Without <c>esModuleInterop</c>, <c>import * as x</c> gave the very value of the module, which could be a function or a text.</summary>
    private bool MeansTheValue(StarImport import, TsConfig config) => Source.Imports.GetValueOrDefault(import.Specifier.Text) switch
    {
        { Resource.IsJson: true } => false,
        _ => import.IsCalled || import.Specifier.Text.Contains('!') || config.LacksInterop,
    };
}
