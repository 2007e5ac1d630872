namespace TsModules.Build.Package.Tests.Harness;

/// <summary>The modules that most tests build: <c>App</c> extends a class of <c>Core</c>, and prints <see cref="Greeting"/>.</summary>
internal static class Shop
{
    public const string Greeting = "Hello, cart";

    public static void AddCore(this Workspace workspace, string project)
    {
        workspace.Module(project, "Core", """module Shop.Core { export class Entity { constructor(public name: string) {} greet() { return "Hello, " + this.name; } } }""");
        workspace.Write($"{project}/Content/core.txt", "from Core");
    }

    public static void AddApp(this Workspace workspace, string project)
    {
        workspace.Module(project, "App", """module Shop.App { class Cart extends Core.Entity {} console.log(new Cart("cart").greet()); }""", "Core");
        workspace.Page(project, "App");
    }

    /// <summary>Writes a project that has both modules.</summary>
    public static void AddShop(this Workspace workspace, string project, string body = "", string sdk = "Microsoft.NET.Sdk")
    {
        workspace.Project(project, body, sdk);
        workspace.AddCore(project);
        workspace.AddApp(project);
    }

    public static void AssertHasShop(this Workspace workspace, string site)
    {
        var names = Snapshot.Names(workspace[site]);
        foreach (var start in new[] { "index.html", "tsmodules.manifest.json", "Content/core.txt", "modules/Core/", "modules/App/" })
            Assert.IsTrue(names.Any(name => name.StartsWith(start, StringComparison.Ordinal)), $"{site} lacks {start}: {string.Join(", ", names)}");
    }
}
