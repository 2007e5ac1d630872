using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Bundling;

/// <summary>A <c>module.json</c> for a RequireJS plug-in of the user's own: strict JSON, with the scripts to run spelt out in their order.</summary>
internal static class ServedManifest
{
    public static string Of(LinkedSite site, Module module, List<PlacedScript> order)
    {
        var sources = site.Plan.Modules[module];
        var scripts = order.Select(script => script.File).Where(file => site.Linkages[file].Role == ScriptRole.Global || sources.Named.ContainsKey(file))
            .OrderBy(file => site.Linkages[file].Role != ScriptRole.Global).Concat(sources.Main is null ? [] : [sources.Main]).Distinct();
        return JsonText.Object([
            ("name", JsonText.Quote(module.Name)),
            ("dependencies", JsonText.Array(module.Manifest.Dependencies.Select(entry => entry.Text.Replace('\\', '/')))),
            ("scripts", JsonText.Array(scripts.Select(file => file.Name))),
            .. module.Manifest.UnknownMembers.Select(member => (member.Name, member.Value.ToJson())),
        ]) + "\n";
    }
}
