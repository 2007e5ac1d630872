namespace TsModules.Build.Engine.Hosting;

/// <summary>The arguments of every command: the paths of this machine, which no file of ours may hold.</summary>
/// <param name="PackageFolders">Where NuGet keeps packages.</param>
internal sealed record HostPaths(string ProjectFile, string RequestFile, string CompilerPackage, IReadOnlyList<string> PackageFolders)
{
    public string ProjectDirectory => DiskPath.Parent(ProjectFile);

    public string StateDirectory => DiskPath.Parent(RequestFile);

    public static HostPaths Parse(string[] arguments)
    {
        var paths = Array.ConvertAll(arguments, argument => DiskPath.Combine(Environment.CurrentDirectory, argument));
        return new(paths[0], paths[1], paths[2], paths[3..]);
    }
}
