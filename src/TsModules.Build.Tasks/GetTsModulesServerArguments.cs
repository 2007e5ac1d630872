using Microsoft.Build.Framework;

namespace TsModules.Build.Tasks;

/// <summary>Hands the <c>-p:</c> options of <c>dotnet run</c> to the development server, which repeats them when it runs MSBuild.</summary>
public sealed class GetTsModulesServerArguments : TsModulesTask
{
    /// <summary>What <c>dotnet run</c> adds for its own evaluation, and does not build with.</summary>
    private static readonly string[] NotTheUsers = ["EnableDefaultItems", "MSBuildExtensionsPath"];

    [Output]
    public string Arguments { get; private set; } = "";

    private protected override void Run() => Arguments = CommandLine.Join(
        from property in BuildEngine6.GetGlobalProperties()
        where !NotTheUsers.Contains(property.Key)
        from argument in new[] { "--property", $"{property.Key}={MSBuildText.EscapeForCommandLine(property.Value)}" }
        select argument);
}
