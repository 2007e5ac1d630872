using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Tests.Bundling.Minification;

/// <summary>Minifies scripts that a test states inline.</summary>
internal static class Minifier
{
    /// <summary>The minified code, of which no piece may have fallen back.</summary>
    public static string Code(string code, MinifyOptions? options = null)
    {
        var minified = ScriptMinifier.Minify(code, options ?? new());
        Assert.AreEqual("", string.Join('\n', minified.Fallbacks.Select(fallback => $"{fallback.Reason}: {code.Substring(fallback.Offset, Math.Min(fallback.Length, 300))}")));
        return minified.Code;
    }

    public static bool GuardAccepts(string input, string output, MinifyOptions? options = null) =>
        Workers.Run(() => new Guard(new(input, options ?? new()), new(output, options ?? new())).Accepts);
}
