using System.Text;
using TsModules.Build.Engine.Bundling.Styles;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;
using TsModules.Build.Engine.Tests.Site;

namespace TsModules.Build.Engine.Tests.Bundling.Styles;

internal static class StyleFixture
{
    public const string Folder = "modules/App/";

    /// <summary>A site with one module. Paths are from the module's folder.</summary>
    public static SiteFixture With(params (string Path, string Text)[] files)
    {
        var site = new SiteFixture([.. files.Select(file => (Folder + file.Path, file.Text))]) { Options = new() { Bundle = true, DebugScripts = true } };
        site.Modules.Add(new(site.Projects[0], site["modules/App"], Folder));
        return site;
    }

    public static ModuleStyles Styles(this SiteFixture site, params string[] sheets)
    {
        var context = site.Start();
        var files = site.Collect(context);
        var styles = StyleBundler.Build(new(site.Projects[0], Folder, [.. sheets.Select(sheet => site[Folder + sheet])]), new(new ProjectGraph(site.Projects), site.Modules, files), context);
        var content = new SiteContent(files, context.Diagnostics);
        foreach (var file in styles.Files)
            content.Add(file);
        SiteWriter.Write(site.Request, content.Files, context);
        return styles;
    }

    /// <summary>Builds the sheets at these full paths, with no static files and no output folder.</summary>
    public static ModuleStyles Unwritten(this SiteFixture site, params string[] files) =>
        StyleBundler.Build(new(site.Projects[0], Folder, files), new(new(site.Projects), site.Modules, new Dictionary<SitePath, StaticFile>()), site.Start());

    /// <summary>CSS_FUZZ_ROUNDS asks for a longer run.</summary>
    public static int Rounds(int quick) => int.TryParse(Environment.GetEnvironmentVariable("CSS_FUZZ_ROUNDS"), out var rounds) ? rounds : quick;

    public static string Text(this SiteFile file) => Encoding.UTF8.GetString(file.ReadBytes());
}
