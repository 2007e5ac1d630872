namespace TsModules.Build.Benchmarks.Contenders;

/// <summary>One project with the packed package and its defaults. The order of its files is left to the build.</summary>
internal class TsModulesProject(Site site, Workspace workspace, string folder = "tsmodules") : Contender(Label, site, workspace, folder)
{
    public const string Label = "TsModules.Build";

    protected override string Output => "bin/Release/net10.0/site";

    protected string Reference => Package("TsModules.Build", Workspace.Version);

    protected override void WriteProject()
    {
        Write("Shop.csproj", ProjectFile(Reference));
        WriteManifestsAndPage("");
    }

    protected void WriteManifestsAndPage(string siteFolder)
    {
        foreach (var domain in Site.Domains)
            WriteJson($"{FolderOf(domain)}modules/{domain.Name}/module.json", new { dependencies = domain.Ancestors.TakeLast(1).Select(parent => parent.Name) });
        Write(siteFolder + "pages/index.sbnhtml", $"<!DOCTYPE html>\n<title>Shop</title>\n{string.Concat(Site.Domains.Select(domain => $"{{{{ scripts \"{domain.Name}\" }}}}\n"))}");
    }
}
