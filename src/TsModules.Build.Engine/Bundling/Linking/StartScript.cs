using System.Text;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Linking;

/// <summary>The generated script that follows a module's own: it defines what they import that is no external module, and runs the main file.</summary>
internal static class StartScript
{
    /// <param name="files">Each resource that they import goes in, so that no bundle's name depends on who else imports it.</param>
    /// <param name="globals">Global scripts that are imported. They have run by then, so they only need an id.</param>
    public static string Of(LinkedSite site, IEnumerable<SourceFile> files, IEnumerable<SourceFile> globals, IEnumerable<string> run, LinkForm form, BuildContext context)
    {
        var text = new StringBuilder();
        foreach (var (id, resource) in Resources(site, files, form))
            text.Append(Definition(id, ValueOf(resource, context), form));
        foreach (var file in globals)
            text.Append(Definition(file.LoadId, site.Scripts[file].Facts.Global is { } name ? Identifiers.Read(name) : "undefined", form));

        // Among native modules, a tag of its own runs the main file.
        foreach (var id in context.Options.Format == ModuleFormat.Esm ? [] : run)
            text.Append(form == LinkForm.Loader ? $"tsModules.require(\"\")({JsonText.Quote(id)});\n" : $"require([{JsonText.Quote(id)}]);\n");
        return text.ToString();
    }

    public static string Definition(string id, string value, LinkForm form) => $"{ScriptWrapper.Define(form)}({JsonText.Quote(id)}, [], function () {{ return {value}; }});\n";

    /// <summary>By the id that the loader will look for, which is a <c>text!</c> id where that stays as it is written.</summary>
    public static IEnumerable<(string Id, Resource Resource)> Resources(LinkedSite site, IEnumerable<SourceFile> files, LinkForm form) => (
        from linkage in files.Select(file => site.Linkages[file])
        from link in linkage.AllLinks
        where link.Resource is not null
        let spelt = ScriptWrapper.Spell(link, linkage, form)
        select (Id: spelt.Contains('!') ? RequireJsIds.Normalise(spelt, linkage.Id) : link.Id, link.Resource!)).DistinctBy(entry => entry.Id);

    /// <summary>Through <c>JSON.parse</c>, a key such as <c>__proto__</c> stays a key.</summary>
    public static string ValueOf(Resource resource, BuildContext context) =>
        resource.IsJson ? $"JSON.parse({JsonText.Quote(JsonItem.Parse(resource.Text, context.Diagnostics)?.ToJson() ?? "null")})" : JsonText.Quote(resource.Text.Text);
}
