using System.Globalization;
using System.Text.RegularExpressions;

namespace TsModules.Build.Benchmarks.Contenders;

/// <summary>Projects of five domains, each referencing those that hold its domains' parents. The last is the site, and references them all.</summary>
internal sealed partial class TsModulesSolution(Site site, Workspace workspace) : TsModulesProject(site, workspace, "solution")
{
    private const int DomainsInProject = 5;

    private List<string> Projects => [.. Site.Domains.Select(ProjectOf).Distinct()];

    protected override string Output => $"{Projects[^1]}/{base.Output}";

    public SolutionWork Count(Sample build)
    {
        int Total(string group) => WorkLines().Matches(build.Output).Sum(line => int.Parse(line.Groups[group].Value, CultureInfo.InvariantCulture));
        return new(Site, Projects.Count, Total("compiled"), Total("minified"), build);
    }

    protected override void WriteProject()
    {
        foreach (var project in Site.Domains.GroupBy(ProjectOf))
        {
            var referenced = project.Key == Projects[^1] ? Projects : project.SelectMany(domain => domain.Ancestors.TakeLast(1)).Select(ProjectOf);
            Write($"{project.Key}/{project.Key}.csproj", ProjectFile([Reference, .. referenced.Except([project.Key]).Select(other => $"""<ProjectReference Include="../{other}/{other}.csproj" />""")]));
        }
        Write("Shop.slnx", $"<Solution>{string.Concat(Projects.Select(project => $"""<Project Path="{project}/{project}.csproj" />"""))}</Solution>");
        WriteManifestsAndPage(Projects[^1] + "/");
    }

    protected override string FolderOf(Domain domain) => ProjectOf(domain) + "/";

    private static string ProjectOf(Domain domain) => $"P{domain.Index / DomainsInProject}";

    [GeneratedRegex(@"compiled (?<compiled>\d+) of the modules, and minified (?<minified>\d+) of the bundles")]
    private static partial Regex WorkLines();
}
