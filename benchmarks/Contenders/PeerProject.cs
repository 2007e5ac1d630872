namespace TsModules.Build.Benchmarks.Contenders;

/// <summary>What .NET teams use: Microsoft's targets run the compiler on Node.js, and a bundler joins a list of files for each domain.</summary>
internal sealed class PeerProject(Site site, Workspace workspace) : Contender(Label, site, workspace, "peer")
{
    public const string Label = "peer";

    protected override string Output => "site";

    protected override void WriteProject()
    {
        Write("Shop.csproj", ProjectFile(
            Package("Microsoft.TypeScript.MSBuild", "5.7.1"), Package("BuildBundlerMinifierPlus2022", "5.2.2"), """<Content Include="tsconfig.json" />"""));
        var options = CompilerOptions();
        (options["outDir"], options["rootDir"]) = ("out/modules", "modules");
        if (Site.Style == Style.External)
            (options["module"], options["baseUrl"]) = ("amd", "modules");
        WriteJson("tsconfig.json", new { compilerOptions = options, files = Site.Files.Select(file => file.Path + ".ts") });
        WriteJson("bundleconfig.json", Site.Domains.Select(domain => new
        {
            outputFileName = $"{Output}/{domain.Name}.min.js",
            inputFiles = domain.Files.Select(file => $"out/{file.Path}.js"),
        }));
    }

    /// <summary>AMD modules can share a bundle only if they have names.</summary>
    protected override string HeaderOf(SourceFile file) => Site.Style == Style.External ? $"/// <amd-module name=\"{file.Domain.Name}/{file.Name}\" />\n" : "";
}
