namespace TsModules.Build.Benchmarks.Contenders;

/// <summary>The limit with MSBuild: a project with no files and no packages.</summary>
internal sealed class EmptyProject(Workspace workspace) : Contender(Label, new(Style.Namespaces, 0), workspace, "empty")
{
    public const string Label = "empty project";

    protected override string Output => "bin";

    protected override void WriteProject() => Write("Empty.csproj", ProjectFile());
}
