using static TsModules.Build.Engine.Tests.Bundling.Joining.ScriptPage;

namespace TsModules.Build.Engine.Tests.Bundling.Joining;

[TestClass]
public sealed class CompilerHelperTests
{
    private const string RunAll = "tsModules.require('a'); tsModules.require('b'); tsModules.require('c')";

    [TestMethod]
    public async Task Join_WritesAGlobalHelperOnce()
    {
        var code = await AssertSame("one\none\none", [Helper("'one'") + "log(__rest())", "'use strict';" + Helper("'one'") + "log(__rest())", Helper("'one'") + "log(window.__rest())"]);
        Assert.HasCount(2, code.Split("one"));
    }

    [TestMethod]
    public Task Join_RepeatsAGlobalHelperThatWasCleared() =>
        AssertSame("one", [Helper("'one'"), "window.__rest = null", Helper("'one'") + "log(__rest())"]);

    [TestMethod]
    public async Task Join_SharesModulesHelpersWithoutAGlobal()
    {
        var code = await AssertSame("one\nnone\none", [Module("a", Helper("'one'")), Module("b", "", "'none'"), Module("c", Helper("'one'"))], after: RunAll);
        Assert.HasCount(2, code.Split("\"one\""));
    }

    [TestMethod]
    public Task Join_KeepsHelpersOfOneNameApart() => AssertSame(
        "one\nglobal\ntwo", [Helper("'global'"), Module("a", Helper("'one'")), Module("b", ""), Module("c", Helper("'two'"))], after: RunAll);

    [TestMethod]
    public Task Join_LeavesAHelperThatIsTiedToItsModule() => AssertSame(
        "local\nmine\none",
        [
            Module("a", Helper("Symbol") + "const Symbol = 'local';"),
            Module("b", Helper("'one'") + "__rest = () => 'mine';"),
            Module("c", Helper("'one'")),
        ],
        after: RunAll);

    [TestMethod]
    public async Task Join_RunsTheCompilersOwnHelpers()
    {
        const string source = """
            function mark(type: any) { type.marked = true; }
            class Base { static all = { ...{ a: 1 }, b: 2 }; }
            @mark class Child extends Base { *items() { yield* [1, 2]; } async wait() { await 0; } }
            const { a, ...others } = Child.all;
            log((Child as any).marked, [...new Child().items()].join(), Object.keys(others).join());
            """;
        using var folder = new TempFolder();
        folder.Write("script.ts", source);
        folder.Write("module.ts", "import * as other from 'other'; export * from 'other'; log(other.default.value);" + source);
        var compiled = Command.Run(folder.Root, "node", "-e", """
            const ts = require(process.argv[1]), compilerOptions = { target: "es5", module: "commonjs", esModuleInterop: true, downlevelIteration: true, experimentalDecorators: true };
            console.log(["script.ts", "module.ts"].map(file => ts.transpileModule(fs.readFileSync(file, "utf8"), { compilerOptions }).outputText).join("\0"));
            """, NpmPackages.Path("typescript5")).Succeeded().Output.Split('\0');

        var code = await AssertSame(
            "true 1,2 b\ntrue 1,2 b\n7\ntrue 1,2 b\n7\ntrue 1,2 b",
            [compiled[0], compiled[0], Module("other", "exports.value = 7;", null), Module("a", compiled[1], null), Module("b", compiled[1], null)],
            after: "tsModules.require('a'); tsModules.require('b')");
        Assert.HasCount(3, code.Split("Generator is already executing"), "Once for the scripts and once for the modules.");
    }

    private static string Helper(string result) => $"var __rest = (this && this.__rest) || function () {{ return {result}; }};\n";

    private static string Module(string id, string code, string? logged = "__rest()") =>
        $"tsModules.define('{id}', [], function (require, exports, module) {{ 'use strict'; {code}\n{(logged is null ? "" : $"log({logged});")} }});";
}
