using System.Text;
using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Runtime;

/// <summary>Our own browser scripts, put together from the compiled TypeScript of this folder. Each keeps its names to itself.</summary>
internal static class RuntimeScripts
{
    public static string Loader(BuildContext context) =>
        (IsNative(context) ? Minified(context, "", "registry", "page", "domains", "loader", "native") : Minified(context, "", "registry", "page", "domains", "loader")) + ";\n";

    public static string DebugSwitch(BuildContext context) => Minified(context, "", "page", IsNative(context) ? "nativeDebug" : "debug") + ";\n";

    /// <summary>An expression for the function that takes the site's configuration.</summary>
    public static string RequireJs(BuildContext context) => Minified(context, "return startRequireJs;", "registry", "page", "domains", "requirejs");

    /// <summary>An expression for a registry without a page, for a worker or a UMD library.</summary>
    public static string Registry(BuildContext context) => Minified(context, "return createRegistry();", "registry");

    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(RuntimeScripts).Assembly.GetManifestResourceStream($"Runtime.{name}.js")!);
        return reader.ReadToEnd();
    }

    private static bool IsNative(BuildContext context) => context.Options.Format == ModuleFormat.Esm;

    private static string Minified(BuildContext context, string last, params string[] parts) => Encoding.UTF8.GetString(context.Cache.GetOrAdd(ContentHash.Of(["runtime", .. parts]), () =>
    {
        // As an argument, the call keeps its value, which a minifier may drop from a statement.
        const string Holder = "keep";
        var code = ScriptMinifier.Minify($"{Holder}((function () {{\n{string.Concat(parts.Select(Read))}{last}\n}})());", new()).Code;
        return Encoding.UTF8.GetBytes(code[Holder.Length..].TrimEnd(';'));
    }));
}
