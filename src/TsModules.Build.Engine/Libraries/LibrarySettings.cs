using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Libraries;

/// <summary>The <c>paths</c> and <c>shim</c> of all manifests, which hold for the whole site.</summary>
internal sealed class LibrarySettings
{
    public LibrarySettings(ProjectGraph projects, IReadOnlyList<Module> modules, DiagnosticBag diagnostics)
    {
        var shimOwners = new Dictionary<string, Module>();
        foreach (var module in projects.All.SelectMany(project => modules.Where(module => module.Project == project)))
        {
            foreach (var (id, places) in module.Manifest.Paths.Where(path => path.Places.Count > 0))
            {
                if (!Paths.TryAdd(id, (module, places)) && Paths[id] is var (owner, first) && !projects.Overrides(owner.Project, module.Project)
                    && !Plain(first[0]).Equals(Plain(places[0]), StringComparison.OrdinalIgnoreCase))
                {
                    diagnostics.Add(Problems.LibrarySettingsClash(places[0].Location, "paths", id, owner.Name));
                }
            }
            foreach (var (id, shim) in module.Manifest.Shims)
            {
                if (Shims.TryAdd(id, shim))
                    shimOwners[id] = module;
                else if (Shims[id].Exports is null || shim.Exports is null || Shims[id].Exports == shim.Exports)
                    Shims[id] = new([.. Shims[id].Dependencies, .. shim.Dependencies], Shims[id].Exports ?? shim.Exports, Shims[id].Location);
                else if (!projects.Overrides(shimOwners[id].Project, module.Project))
                    diagnostics.Add(Problems.LibrarySettingsClash(shim.Location, "shim", id, shimOwners[id].Name));
            }
        }
    }

    public Dictionary<string, (Module Owner, IReadOnlyList<Entry> Places)> Paths { get; } = [];
    public Dictionary<string, Shim> Shims { get; } = [];

    /// <summary>As in RequireJS, the longest key that the id starts with, up to a slash, stands for that part of it.</summary>
    public (Module Owner, Entry[] Places, bool IsWhole)? PlacesOf(string id)
    {
        for (var end = id.Length; end > 0; end = id.LastIndexOf('/', end - 1))
        {
            if (Paths.TryGetValue(id[..end], out var entry))
                return (entry.Owner, [.. entry.Places.Select(place => place with { Text = place.Text.TrimEnd('/') + id[end..] })], end == id.Length);
        }
        return null;
    }

    private static string Plain(Entry place) => SitePath.TryParse(place.Text)?.Value is { } path ? LibraryLocator.WithoutJs(path) : place.Text;
}
