namespace TsModules.Build.Benchmarks.Contenders;

/// <summary>The limit without MSBuild: native <c>tsc -b</c> over a project a domain, then one run of esbuild over every file.</summary>
internal sealed class NativeTools(Site site, Workspace workspace) : Contender(Label, site, workspace, "native")
{
    public const string Label = "tsc and esbuild";

    protected override string Output => "site";

    protected override void WriteProject()
    {
        foreach (var domain in Site.Domains)
        {
            var options = CompilerOptions();
            (options["composite"], options["outDir"], options["rootDir"]) = (true, $"../../out/modules/{domain.Name}", ".");
            if (Site.Style == Style.External)
                (options["module"], options["paths"]) = ("esnext", new Dictionary<string, string[]> { ["*"] = ["../../out/modules/*"] });
            var typings = Site.Style == Style.External ? [] : domain.Ancestors.SelectMany(ancestor => ancestor.Files).Select(file => $"../../out/{file.Path}.d.ts");
            WriteJson($"modules/{domain.Name}/tsconfig.json", new
            {
                compilerOptions = options,
                files = typings.Concat(domain.Files.Select(file => file.Name + ".ts")),
                references = domain.Ancestors.Select(ancestor => new { path = $"../{ancestor.Name}" }),
            });
        }
        WriteJson("tsconfig.json", new { files = Array.Empty<string>(), references = Site.Domains.Select(domain => new { path = $"modules/{domain.Name}" }) });
    }

    protected override void Restore()
    {
        _ = Workspace.Esbuild;
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(Workspace.Compiler, File.GetUnixFileMode(Workspace.Compiler) | UnixFileMode.UserExecute);
    }

    protected override Sample Run() => new Command(Folder, Workspace.Compiler, "-b").Run()
        .Then(new Command(Folder, Workspace.Esbuild, "out/**/*.js", "--minify", $"--outdir={Output}", "--out-extension:.js=.min.js", "--log-level=warning").Run());
}
