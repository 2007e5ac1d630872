using System.Text.Encodings.Web;
using System.Text.Json;
using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Bundling.Native;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Site;

/// <summary>Writes <c>tsmodules.manifest.json</c>, from which a server can write the tags of its own pages. docs/site-manifest.md gives the format.</summary>
internal sealed class SiteManifest(Utf8JsonWriter json)
{
    private const int FormatVersion = 1;

    public static SiteFile Of(BundledSite site, IEnumerable<SiteFile> files)
    {
        var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            new SiteManifest(json).Write(site, files);
        stream.WriteByte((byte)'\n');
        return SiteFile.Of(SitePath.Parse(SiteRecord.Manifest), "", stream.ToArray());
    }

    private void Write(BundledSite site, IEnumerable<SiteFile> files)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        Files("loader", site.Runtime.Loader);
        if (site.Runtime.Native is { } native)
            Table("importMaps", native.ImportMaps, map => map.Root, ImportMap);
        Table("modules", site.Graph.Modules, module => module.Name, module => Module(module, site));
        Table("libraries", site.Graph.Libraries.All, library => library.Name, library =>
        {
            Names("dependencies", library.Dependencies);
            Scripts(site.Bundles[library]);
        });
        json.WriteStartObject("files");
        foreach (var file in files.OrderBy(file => file.Path))
            json.WriteString(file.Path.Value, file.Digest.Hash);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void Module(Module module, BundledSite site)
    {
        Names("dependencies", module.Dependencies.OfType<Module>());
        Names("libraries", module.Dependencies.OfType<Library>());
        Names("lazy", module.Lazy);
        Scripts(site.Bundles[module]);
        Files("styles", site.Bundles[module].Styles.Linked.Select(sheet => new ScriptAddress(sheet)));
        if (site.Runtime.Native?.Entries(module) is { } entries)
        {
            Files("entries", entries.Select(entry => new ScriptAddress(entry.File)));
            Files("preloads", NativeModule.Reached(entries).Select(reached => new ScriptAddress(reached.File)));
        }
    }

    private void ImportMap(ImportMap map)
    {
        json.WriteString("hash", map.Hash);
        json.WriteStartArray("pages");
        foreach (var page in map.Pages.Order())
            json.WriteStringValue(page.Value);
        json.WriteEndArray();
        json.WriteString("text", map.Text);
    }

    private void Scripts(Bundle bundle)
    {
        json.WriteBoolean("needsLoader", bundle.NeedsLoader);
        Files("scripts", bundle.Scripts);
        if (bundle.DebugScripts is { } debug)
            Files("debugScripts", debug);
    }

    private void Table<T>(string name, IEnumerable<T> items, Func<T, string> key, Action<T> members)
    {
        json.WriteStartObject(name);
        foreach (var item in items)
        {
            json.WriteStartObject(key(item));
            members(item);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private void Names(string name, IEnumerable<ILoadable> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            json.WriteStringValue(item.Name);
        json.WriteEndArray();
    }

    private void Files(string name, IEnumerable<ScriptAddress> files)
    {
        json.WriteStartArray(name);
        foreach (var (file, url) in files)
        {
            json.WriteStartObject();
            json.WriteString("url", file?.Path.Url ?? url);
            if (file is not null)
                json.WriteString("integrity", file.Integrity);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
