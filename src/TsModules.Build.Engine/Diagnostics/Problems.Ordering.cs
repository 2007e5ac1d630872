namespace TsModules.Build.Engine.Diagnostics;

// The order in which a module's global scripts run.
internal static partial class Problems
{
    public static Diagnostic LoadCycle(Location at, IReadOnlyList<string> scripts, string steps, bool throws) =>
        Error("TSM1101", at, $"No order can load {string.Join(" -> ", scripts.Append(scripts[0]).Select(name => $"'{name}'"))}: {steps}. Move one of these uses into a function that runs later, or into a file of its own.") with { CanSuppress = !throws };

    public static Diagnostic RunsTooEarly(Location at, string script, string provider, string cause) =>
        Error("TSM1102", at, $"'{script}' runs before '{provider}', but {cause}. {MoveUp(script, provider)}");

    public static Diagnostic ReadsTooEarly(Location at, string script, string provider, string cause) =>
        Error("TSM1103", at, $"'{script}' runs before '{provider}', but {cause}, and would get undefined. {MoveUp(script, provider)}") with { CanSuppress = true };

    public static Diagnostic NeedsOtherModule(Location at, string module, string owner, string cause, bool isCircular) =>
        Error("TSM1104", at, $"This script needs module '{owner}', which '{module}' does not depend on: {cause}. " + (isCircular
            ? $"'{owner}' depends on '{module}', so move this code there, or move what it uses to '{module}'."
            : $"Add \"{owner}\" to \"dependencies\" in the module.json of '{module}', or use it only after tsModules.load(\"{owner}\").")) with
        { CanSuppress = true };

    public static Diagnostic PassesUndefined(Location at, string path, string steps) =>
        Warning("TSM1105", at, $"{path} is still undefined here, and no order can change that: {steps}. Move this use into a function that runs later, or into a file of its own.");

    private static string MoveUp(string script, string provider)
    {
        var folder = script[..(script.LastIndexOf('/') + 1)];
        var glob = folder == provider[..(provider.LastIndexOf('/') + 1)] ? folder + "*" : "**/*";
        return $"Move '{provider}' up, or list '{glob}' and let the build order them.";
    }
}
