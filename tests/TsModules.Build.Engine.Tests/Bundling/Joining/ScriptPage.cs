namespace TsModules.Build.Engine.Tests.Bundling.Joining;

/// <summary>
/// Runs scripts in Chromium, each in a script element of its own in a fresh window. Node's vm would not do: its global
/// object treats declarations differently from a window.
/// </summary>
internal static class ScriptPage
{
    public const string Uncaught = "uncaught ";

    private const string Runner = """
        scripts => {
            const frame = document.body.appendChild(document.createElement("iframe")), page = frame.contentWindow, lines = [];
            // window.status turns a function into its text, which minifying changes.
            const text = value => String(value).replace(/^(function|class|\(\)).*[{}].*/s, "$1 text");
            const show = value => typeof value === "function" ? `function ${value.name}/${value.length}` : value === page ? "window" : text(value);
            const modules = {};
            const require = id => {
                const module = modules[id];
                if (!module.exports) module.factory.call(module.exports = {}, require, module.exports, module);
                return module.exports;
            };
            page.tsModules = { define: (id, needs, factory) => modules[id] = { factory }, require };
            page.log = (...values) => { lines.push(values.map(show).join(" ")); };
            page.addEventListener("error", event => lines.push("uncaught " + event.message));
            page.setTimeout = action => { try { action(); } catch (error) { page.reportError(error); } };
            const known = new Set(Object.getOwnPropertyNames(page));
            for (const text of scripts) page.document.head.append(Object.assign(page.document.createElement("script"), { text }));
            const globals = Object.getOwnPropertyNames(page).filter(name => !known.has(name)).sort().map(name => {
                const { value, writable, enumerable, configurable } = Object.getOwnPropertyDescriptor(page, name);
                return `${name}=${show(value)} ${[writable, enumerable, configurable]}`;
            });
            frame.remove();
            return [lines.join("\n"), globals.join("\n")];
        }
        """;

    private static readonly Lazy<Task<Browser>> Tab = new(() => Browser.Open("about:blank"));

    /// <returns>What the scripts passed to <c>log</c>, and the properties that they added to the window.</returns>
    public static async Task<(string Log, string Globals)> Run(params IEnumerable<string> scripts)
    {
        var result = await (await Tab.Value).Page.EvaluateAsync<string[]>(Runner, scripts.ToArray());
        return (result[0], result[1]);
    }

    /// <summary>Asserts that the scripts print this apart and joined, and leave the same window.</summary>
    /// <returns>The joined code.</returns>
    public static async Task<string> AssertSame(string expected, string[] scripts, string before = "", string after = "")
    {
        var code = Joiner.Code(scripts);
        var apart = await Run([before, .. scripts, after]);
        Assert.AreEqual(expected, apart.Log, "The separate scripts print something else.");
        Assert.AreEqual(apart, await Run(before, code, after), code);
        return code;
    }
}
