using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Runtime;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>
/// A module as one file for other people's pages and programs. It holds the modules that it depends on, and asks its
/// loader for the libraries. Its value is the main file's exports, or else the namespace that <c>umd</c> names.
/// </summary>
internal static class UmdLibrary
{
    public static SiteFile? Of(LinkedSite site, Module module, Dictionary<Module, List<PlacedScript>> orders, BuildContext context)
    {
        if (module.Manifest.Umd is not { } name)
            return null;
        context = context with { Options = context.Options with { SourceMaps = false } };
        var sequence = LoadSequence.Of([module]);
        var modules = sequence.OfType<Module>().ToList();
        var libraries = sequence.OfType<Library>().ToList();
        var pieces = modules.SelectMany(member => ModuleBundler.PiecesOf(site, member, orders[member], LinkForm.Loader, context)).ToList();
        var body = ScriptJoiner.Join(pieces, new(modules.TrueForAll(member => member.Manifest.Mangle), Map: false), context).Code;
        if (ValueOf(site, module, modules, name, context) is not { } value)
            return null;

        var ids = libraries.ConvertAll(library => library.Name);
        var globals = libraries.ConvertAll(library => library.Exports ?? library.Name);
        var needsRegistry = modules.SelectMany(member => orders[member]).Any(script => site.Linkages[script.File].NeedsLoader);
        var registry = needsRegistry ? RuntimeScripts.Registry(context) : "null";
        var definitions = needsRegistry ? libraries.Select((library, i) => StartScript.Definition(library.LoadId, $"libraries[{i}]", LinkForm.Loader)) : [];

        // Namespace code reaches a library through its global, which a loader does not set. Inside, no script may see that loader.
        var named = globals.Select((global, i) => (global, i)).Where(entry => Identifiers.IsValid(entry.global)).DistinctBy(entry => entry.global).ToList();
        return SiteFile.Of(SitePath.Parse(module.SiteFolder + "module.umd.js"), "", $$"""
            (function (root, factory) {
            function create() { return factory.call(root, arguments); }
            if (typeof define === "function" && define.amd) define({{JsonText.Array(ids)}}, create);
            else if (typeof module === "object" && module && module.exports) module.exports = create({{string.Join(", ", ids.Select(id => $"require({JsonText.Quote(id)})"))}});
            else { var value = create({{string.Join(", ", globals.Select(Identifiers.Read))}}); {{Assignment(name.Text)}} = value; }
            })(typeof globalThis !== "undefined" ? globalThis : self, function (libraries) {
            var define, module, exports, tsModules = {{registry}};
            {{string.Concat(definitions)}}return (function ({{string.Join(", ", named.Select(entry => entry.global))}}) { return (function () {
            {{body}}return {{value}};
            }).call(this); }).call(this{{string.Concat(named.Select(entry => $", libraries[{entry.i}] || this[{JsonText.Quote(entry.global)}]"))}});
            });

            """);
    }

    private static string? ValueOf(LinkedSite site, Module module, List<Module> modules, Entry name, BuildContext context)
    {
        if (site.Plan.Modules[module].Main is { } main)
            return $"tsModules.require(\"\")({JsonText.Quote(main.LoadId)})";
        var files = modules.SelectMany(member => site.Plan.Modules[member].Scripts).Where(file => !file.Outline.IsExternal).ToList();
        var own = site.Plan.Modules[module].Scripts.Where(file => !file.Outline.IsExternal).SelectMany(file => file.Outline.Namespaces).Where(space => !space.Contains('.')).Distinct().ToList();
        if (files.Exists(file => file.Outline.Declared.Contains(name.Text) || file.Outline.Declared.Contains(name.Text.Split('.')[0])))
            return Identifiers.Read(name.Text);
        if (own.Count == 1)
            return Identifiers.Read(own[0]);
        context.Diagnostics.Add(Problems.UmdExportsNothing(name.Location, name.Text, module.Name));
        return null;
    }

    private static string Assignment(string dottedName)
    {
        var parts = dottedName.Split('.').Select(part => $"[{JsonText.Quote(part)}]").ToList();
        return string.Concat(parts[..^1].Select(part => $"root = root{part} = root{part} || {{}}, ")) + "root" + parts[^1];
    }
}
