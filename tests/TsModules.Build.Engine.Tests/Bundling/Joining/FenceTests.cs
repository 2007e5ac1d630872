using static TsModules.Build.Engine.Tests.Bundling.Joining.ScriptPage;

namespace TsModules.Build.Engine.Tests.Bundling.Joining;

[TestClass]
public sealed class FenceTests
{
    [TestMethod]
    [DataRow("log(1); fail(); log(2)")]
    [DataRow("log(1); const a = fail(), b = log(2); log(3); class C { static c = log(4); }")]
    [DataRow("const a = (0, log(1)); fail(); let b = log(2), { c } = log(3); log(4)")]
    [DataRow("let a = 0; log(1); let b = 0; class C extends fail() {} class D extends C {} log(2)")]
    [DataRow("const C = class { static c = log(1); }, { a, b: [c] } = (fail()); log(2)")]
    [DataRow("log(1); let a; for (var i of fail()) log(2); const { b = () => 0 } = log(3)")]
    public async Task Join_EndsOnlyTheFileThatThrows(string file)
    {
        foreach (var (own, others) in new[] { ("", ""), ("'use strict';", ""), ("'use strict';", "'use strict';") })
        {
            await AssertSame("1\nuncaught Uncaught no\nfunction hoisted/0 5\n6", [
                own + file + "; function hoisted() {}", others + "const five = +'5'; log(hoisted, five)", others + "log(6)"], before: "function fail() { throw 'no'; }");
        }
    }

    [TestMethod]
    public Task Join_KeepsWhatFencedDeclarationsMean() => AssertSame(
        "function A/0 function B/0 window 1 2 3 4 TypeError",
        [
            "class A extends Object { static self = () => A; } const B = class extends A {}, me = [this][0], { a, b: [b] } = { a: 1, b: [2] }; let [c] = [2]; c++",
            "let { d, next } = { d: 3, next: () => ++d }; next()",
            "var error; try { a = 0; } catch (e) { error = e.name; } log(A.self(), B, me, a, b, c, d, error)",
        ]);

    [TestMethod]
    public Task Join_LeavesUnfencedWhatTheRunnerWouldChange() => AssertSame(
        "1 2 2",
        ["const a = eval('var made = 1')", "function first() { return b; } const { b, c = first() } = { b: 2 }", "log(made, b, c)"]);

    [TestMethod]
    public async Task Build_RunsLaterFilesAndTheMainFileAfterAnException()
    {
        using var site = new TestSite("""
            --- modules/Core/a.ts
            class Widget { static width = document.getElementById("absent").clientWidth; }
            --- modules/Core/b.ts
            module Core { console.log("core"); }
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/a.ts
            module App { document.getElementById("absent").onclick = null; console.log("unreached"); }
            --- modules/App/b.ts
            const title = document.title; console.log("app");
            --- modules/App/main.ts
            export {}; console.log("main");
            """);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            site.Build(options);
            await using var server = await StaticServer.Start(site.Output);
            await using var browser = await Browser.Open(server.Url + "index.html");
            await browser.WaitForLogs(3);
            Assert.AreEqual("core app main", string.Join(' ', browser.Logs));
            Assert.AreEqual("read set", string.Join(' ', browser.Failures.Select(failure => failure.Split("Cannot ")[1].Split(' ')[0])));
        }
    }
}
