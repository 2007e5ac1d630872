namespace TsModules.Build.Engine.Hosting;

/// <summary>The words that the tasks and the engine agree on.</summary>
internal static class Protocol
{
    /// <summary>The request file's format. Projects of one solution may use different versions of the package, and read each other's.</summary>
    public const string RequestFormat = "1";

    /// <summary>Tells the tool to cancel when its standard input closes, which also happens when MSBuild is killed.</summary>
    public const string CancelWithInput = "--cancel-with-input";

    public const int CancelledExitCode = 130;

    public const string Format = "format";
    public const string Project = "project";
    public const string Output = "output";
    public const string Cache = "cache";
    public const string Compiler = "compiler";
    public const string Restore = "restore";
    public const string Reference = "reference";
    public const string Manifest = "manifest";
    public const string DefaultManifest = "default-manifest";
    public const string Asset = "asset";
    public const string Variable = "variable";
    public const string Proxy = "proxy";
    public const string Watch = "watch";
    public const string Property = "property";
}
