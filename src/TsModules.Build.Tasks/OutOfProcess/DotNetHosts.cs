namespace TsModules.Build.Tasks.OutOfProcess;

/// <summary>Where <c>dotnet</c> may be. The one that runs an older SDK may lack our runtime while another has it.</summary>
internal static class DotNetHosts
{
    public static IEnumerable<string> Find()
    {
        var program = Path.DirectorySeparatorChar == '\\' ? "dotnet.exe" : "dotnet";
        string[] folders =
        [
            Variable("DOTNET_ROOT"),

            // To 32-bit MSBuild, ProgramFiles is the x86 folder, which seldom holds a runtime.
            .. new[] { Variable("ProgramW6432"), Variable("ProgramFiles") }.Where(folder => folder.Length > 0).Select(folder => folder + @"\dotnet"),
            .. Variable("PATH").Split(Path.PathSeparator).Select(folder => folder.Trim('"')),
        ];

        // Path.Combine throws on .NET Framework for the odd characters that a PATH collects.
        return folders.Where(folder => folder.Length > 0).Select(folder => folder.TrimEnd('/', '\\') + Path.DirectorySeparatorChar + program)
            .Prepend(Variable("DOTNET_HOST_PATH")).Distinct().Where(File.Exists);
    }

    /// <summary>Whether <c>dotnet</c> gave up for want of hostfxr or of a framework. Unix keeps only an exit code's low byte.</summary>
    public static bool LacksRuntime(int exitCode) => (uint)exitCode is 0x80008083 or 0x80008096 or 0x83 or 0x96;

    private static string Variable(string name) => Environment.GetEnvironmentVariable(name) ?? "";
}
