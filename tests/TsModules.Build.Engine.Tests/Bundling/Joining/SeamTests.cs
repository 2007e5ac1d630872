using static TsModules.Build.Engine.Tests.Bundling.Joining.ScriptPage;

namespace TsModules.Build.Engine.Tests.Bundling.Joining;

[TestClass]
public sealed class SeamTests
{
    private const string Strict = "'use strict';";

    [TestMethod]
    public async Task Join_SurvivesMissingSemicolonsAndLastComments()
    {
        var code = await AssertSame("function\n1", [
            "var seam = function () { return \"called by mistake\"; }",
            "(function () { log(typeof seam); })()\n//# sourceMappingURL=b.js.map",
            "/*! licence\n   line two */\n[1].forEach(function (n) { log(n); });\n"]);
        Assert.Contains("/*! licence\n   line two */", code);
        Assert.DoesNotContain("sourceMappingURL", code);
    }

    [TestMethod]
    public async Task Join_DropsWhatOnlyTheStartOfAFileAllows()
    {
        var code = await AssertSame("1\n2\n3\n4\n5", [
            "#!/usr/bin/env node\nlog(1) //! licence", "\uFEFFlog(2)\n//# sourceURL=old.js", "#!x\nlog(3)\n/*# sourceMappingURL=x.map */",
            "--> closed\n<!-- opened\nlog(4)\n-->", "", "// nothing", "do ; while (0)", "if (0) ;", "log(5)"]);
        Assert.DoesNotContain("source", code);
    }

    [TestMethod]
    [DataRow("'other'", "'use strict'; var a")]
    [DataRow("", ";'use strict';")]
    [DataRow("'use strict'", "('use strict');")]
    [DataRow("'use\\x20strict'", "var a; 'use strict'")]
    public Task Join_LetsNoStringMakeTheBundleStrict(string first, string second) =>
        AssertSame("window", [first, second, "log(function () { return this; }())"]);

    [TestMethod]
    public Task Join_KeepsEachFilesModeAndGlobals() => AssertSame("true false true true", [
        "\"use strict\";\nfunction inA() { return this === undefined; }",
        "function inB() { return this === undefined; }",
        """
        "use strict";
        var C;
        (function (C) {
            function inC() { return (function () { return this === undefined; })(); }
            C.inC = inC;
        })(C || (C = {}));
        log(inA(), inB(), C.inC(), "inA" in window);
        """]);

    [TestMethod]
    public Task Join_KeepsEveryDeclarationOfAStrictFile() => AssertSame(
        "window undefined\nundefined function arrow/2 function d/0 undefined function K/0 window 2 k 7 5 undefined",
        [
            "0",
            Strict + """
                log(this, typeof arguments);
                const mode = function () { return this; }(), arrow = (a, b) => 0, { d = function () { return this; } } = {};
                class K {}
                let me = this;
                for (var i = 0; i < 2; i++) for (var key in { k: 0 }) for (var async of [7]) var unset;
                if (i) var { five } = { five: 5 }; else var other;
                { function inBlock() {} }
                """,
        ],
        after: "log(mode, arrow, d, d(), K, me, i, key, async, five, typeof inBlock)");

    [TestMethod]
    public async Task Join_WritesOneDirectiveWhenAllAreStrict()
    {
        var code = await AssertSame("undefined", [Strict + "var a", "// types only", Strict + "function f() { return this; } log(f())"]);
        Assert.StartsWith("\"use strict\";var a;", code);
        Assert.HasCount(2, code.Split("use strict"));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow(Strict)]
    public Task Join_HoistsAFunctionOnlyWithinItsFile(string mode) => AssertSame("1 undefined\n2 function later/1", [
        "function twice() { return 1; } log(twice(), typeof later); window.later = 0;",
        mode + "log(twice(), later); function twice() { return 2; } function later(a) {}"]);

    [TestMethod]
    public Task Join_KeepsAnotherBundlesFunctionUntilItIsReplaced() => AssertSame(
        "core\napp", ["start()", "function hook() { log('app'); } start()"], before: "function hook() { log('core'); } function start() { hook(); }");

    [TestMethod]
    public Task Join_LetsAFunctionReplaceItself() => AssertSame("1 2 function lazy/0", [
        "0", "function lazy() { lazy = function () { return 2; }; return 1; } var first = lazy; log(lazy(), lazy(), first)"]);

    [TestMethod]
    public Task Join_LetsAFunctionTakeAWindowPropertysName() => AssertSame("string\nfunction function function", [
        "log(typeof name)", "function name() {} function status() {} function onclick() { log('handler'); } dispatchEvent(new Event('click')); log(typeof name, typeof status, typeof onclick)"]);

    [TestMethod]
    public Task Join_KeepsBlockLevelAndLabelledFunctions() => AssertSame("1 undefined\n2 3", [
        "{ function f() { return 1; } } log(f(), typeof g)", "function f() { return 2; } label: function g() { return 3; } log(f(), g())"]);

    [TestMethod]
    [DataRow("if (!('App' in window)) log('new')")]
    [DataRow("if (!window.hasOwnProperty('App')) log('new')")]
    [DataRow("try { App; } catch (e) { log('new'); }")]
    public Task Join_HidesALaterVarFromAFileThatAsks(string question) =>
        AssertSame("new\n2", [question, "var App = App || 1, other", "var App; log(++App)"]);

    [TestMethod]
    public Task Join_LeavesAnElementsIdVisibleUntilAVarTakesIt() =>
        AssertSame("P", ["log(menu.tagName)", "var menu = 1"], before: "document.body.innerHTML = '<p id=menu>'");

    [TestMethod]
    public Task Join_KeepsALaterLexicalOutOfEarlierFiles() => AssertSame(
        "undefined click 1 2\nfunction mine 5 2",
        [
            "function kind() { return typeof Later; } function make() { return new Event('click').type; } new Event(''); count = 1; log(kind(), make(), { count }.count, ++count)",
            "class Later {} class Event { type = 'mine' } let count = 5; log(kind(), make(), count, window.count)",
        ]);

    [TestMethod]
    [DataRow("let a", "const a = 1", 7)]
    [DataRow("var a", "class a {}", 7)]
    [DataRow("let a", "var a", 5)]
    [DataRow("let a", "function a() {}", 10)]
    [DataRow("var a", "let [{ b: a }] = c", 11)]
    public void Join_ReportsAGlobalDeclaredTwice(string first, string second, int column)
    {
        var error = Joiner.Join(Joiner.Pieces("// first\n" + first, "0", "\n\n" + second)).Diagnostics.Single();
        Assert.StartsWith($"2.js(3,{column}): error TSM3150: 'a' is already declared at 0.js(2,5).", error.ToString());
    }
}
