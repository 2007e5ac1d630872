using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>The code of the generated modules, which pass on what the loader holds.</summary>
internal static class Facades
{
    /// <summary>The export that holds the very value. The default export differs from it where the script was compiled from an ES module.</summary>
    public const string ValueExport = "value";

    public static string CodeOf(NativeModule module, NativeGraph graph, bool isDebug)
    {
        if (module.Kind == NativeKind.Resources)
        {
            var links = graph.Site.Plan.Modules[(Module)module.Owner].Scripts.Where(graph.Syntax.ContainsKey).SelectMany(file => graph.Site.Linkages[file].AllLinks);
            return string.Concat(links.Where(link => link is { IsStatic: true, Resource: not null }).DistinctBy(link => link.Id)
                .Select(link => $"export const {NativeGraph.ExportOf(link)} = {Read(link.Id)};\n"));
        }
        var imports = module.Imports.Select((import, i) => JsonText.Quote(NativeModule.Specifier(import.Id, isDebug)) is var specifier && import.IsCompiled
            ? $"import * as m{i} from {specifier};\ntsModules.provide({JsonText.Quote(import.Id)}, m{i});\n"
            : $"import {specifier};\n");
        return $"{string.Concat(imports)}export const {ValueExport} = {Read(module.Id)};\nexport default {ValueExport} && {ValueExport}.__esModule ? {ValueExport}.default : {ValueExport};\n";
    }

    private static string Read(string id) => $"tsModules.require(\"\")({JsonText.Quote(id)})";
}
