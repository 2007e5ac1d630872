using Microsoft.Playwright;

namespace TsModules.Build.Package.Tests.Samples;

internal static class Sample
{
    private static readonly string[] Generated = ["bin", "obj", "node_modules", "www"];

    static Sample() => Assertions.SetDefaultExpectTimeout(30_000);

    /// <summary>Copies a sample's sources, unchanged, to where its reference to the package is a real one.</summary>
    public static Workspace Copy(string name)
    {
        var workspace = new Workspace();
        CopyFolder(Repository.Path($"samples/{name}"), workspace[name]);
        if (File.Exists(workspace[$"{name}/package.json"]))
        {
            workspace.Variables["PATH"] = Environment.GetEnvironmentVariable("PATH");
            workspace.Variables["npm_config_prefer_offline"] = "true";
        }
        return workspace;
    }

    /// <summary>Starts a sample's own ASP.NET Core program on a free port of loopback.</summary>
    public static RunningCommand StartHost(this Workspace workspace, params string[] arguments) => new(workspace.StartInfo([.. arguments, "--urls", "http://127.0.0.1:0"]));

    /// <summary>Waits until the program listens, and gives the site's root with a final slash.</summary>
    public static async Task<string> Url(this RunningCommand host) => await host.TextAfter("Now listening on: ") + "/";

    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name }).First;

    /// <summary>The scripts that the page has fetched from one module's folder, by their paths in it.</summary>
    public static Task<string[]> FetchedScripts(this IPage page, string module) => page.EvaluateAsync<string[]>(
        "folder => performance.getEntriesByType('resource').map(entry => new URL(entry.name).pathname.split(folder)[1]).filter(path => path?.endsWith('.js'))",
        $"/modules/{module}/");

    /// <summary>Asserts that a module came as one fingerprinted bundle, or else as a file a source with this one among them.</summary>
    public static async Task AssertFetched(this IPage page, string module, bool bundled, string source)
    {
        var scripts = await page.FetchedScripts(module);
        if (bundled)
            Assert.MatchesRegex(@"^module\.\w+\.min\.js$", string.Join(' ', scripts));
        else
            Assert.Contains(source, scripts);
    }

    public static void AssertNothingFailed(this Browser browser) => Assert.AreEqual("", string.Join('\n', browser.Failures));

    private static void CopyFolder(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in Directory.GetFiles(from).Where(file => !File.Exists(Path.ChangeExtension(file, "scss")) || Path.GetExtension(file) == ".scss"))
            File.Copy(file, Path.Join(to, Path.GetFileName(file)));
        foreach (var folder in Directory.GetDirectories(from).Select(Path.GetFileName).Except(Generated))
            CopyFolder(Path.Join(from, folder), Path.Join(to, folder));
    }
}
