namespace TsModules.Build.Testing;

/// <summary>The third-party scripts that tests use, as tests/package-lock.json pins them.</summary>
internal static class NpmPackages
{
    private static readonly Lazy<string> Installed = new(Install);

    public static string Path(string file) => System.IO.Path.GetFullPath(file, Installed.Value);

    private static string Install()
    {
        using var oneAtATime = new Mutex(false, "TsModules.Tests.Npm");
        oneAtATime.WaitOne();
        try
        {
            var (wanted, stamp) = (File.ReadAllText(Repository.Path("tests/package-lock.json")), Repository.Path("tests/node_modules/.installed"));
            if (!File.Exists(stamp) || File.ReadAllText(stamp) != wanted)
            {
                Command.Run(Repository.Path("tests"), "npm", "ci", "--ignore-scripts").Succeeded();
                File.WriteAllText(stamp, wanted);
            }
            return Repository.Path("tests/node_modules");
        }
        finally
        {
            oneAtATime.ReleaseMutex();
        }
    }
}
