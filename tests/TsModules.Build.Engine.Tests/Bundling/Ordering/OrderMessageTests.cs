using TsModules.Build.Engine.Bundling.Ordering;

namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

[TestClass]
public sealed class OrderMessageTests
{
    private const string Root = "var App = App || {}; ";

    [TestMethod]
    [DataRow("es5")]
    [DataRow("es2020")]
    public void NamedTooEarly_FailsAtTheEntryWithCauseAndFix(string target)
    {
        Script[] sources = [new("controllers/Cart", "namespace Shop { export class Cart extends Base {} }"), new("controllers/Base", "namespace Shop { export class Base {} }")];

        var site = OrderedSite.Of(ScriptHost.Compile(sources, target), _ => true, noWarn: ["TSM1102"]);

        Assert.MatchesRegex(
            @"^module.json\(1,5\): error TSM1102: 'controllers/Cart' runs before 'controllers/Base', but class Cart extends Base while it loads \(Cart.js, line \d+\)\. "
                + @"Move 'controllers/Base' up, or list 'controllers/\*' and let the build order them\.$",
            site.Messages);
    }

    [TestMethod]
    public void NamedTooEarly_NamesTheCallsThatLeadThere()
    {
        var site = OrderedSite.Of(ScriptHost.Named("function start() {\n  return new Cart();\n}", "start();", "function Cart() {}"), _ => true);

        Assert.Contains("(2,5): error TSM1102: 'b' runs before 'c', but it calls start, which calls new Cart while it loads (a.js, line 2).", site.Messages);
    }

    [TestMethod]
    public void NamedTooEarly_IsFoundThroughAScriptOfAGlob()
    {
        var site = OrderedSite.Of(ScriptHost.Named("class A extends C {}", "class B {}", "class C extends B {}"), name => name != "c");

        Assert.Contains("TSM1102: 'a' runs before 'b', but 'a' needs 'c', because class A extends C", site.Messages);
    }

    [TestMethod]
    public void SilentRead_FailsUnlessSilenced()
    {
        var scripts = ScriptHost.Named(Root + "App.twice = App.limit * 2;", Root + "App.limit = 3;");

        Assert.Contains("error TSM1103: 'a' runs before 'b', but it reads App.limit while it loads (a.js, line 1), and would get undefined.", OrderedSite.Of(scripts, _ => true).Messages);
        var silenced = OrderedSite.Of(scripts, _ => true, noWarn: ["TSM1103"]);
        Assert.AreEqual("a b", silenced.Names + silenced.Messages);
    }

    [TestMethod]
    [DataRow("if (Date.now() < 0) new Late();")]
    [DataRow("try { new Late(); } catch (error) {}")]
    [DataRow("(function () { if (window.off) return; new Late(); })();")]
    [DataRow("window.items.forEach(function () { new Late(); });")]
    [DataRow("switch (window.mode) { case 1: new Late(); }")]
    [DataRow("window.on && new Late();")]
    [DataRow("done: { if (window.off) break done; new Late(); }")]
    public void UncertainNeed_MovesAScriptButFailsNoBuild(string code)
    {
        var scripts = ScriptHost.Named(code, "function Late() {}");

        Assert.AreEqual("b a", OrderedSite.Of(scripts).Names);
        Assert.AreEqual("", OrderedSite.Of(scripts, _ => true).Messages);
    }

    [TestMethod]
    public void Cycles_AreAllReportedWithTheirWholePath()
    {
        var site = OrderedSite.Of(ScriptHost.Named("class A extends B {}", "class B extends C {}", "class C extends A {}", "var D = E.x;", "var E = D.x;"), noWarn: ["TSM1101"]);

        Assert.HasCount(2, site.Problems);
        Assert.Contains("a.js(1,17): error TSM1101: No order can load 'a' -> 'b' -> 'c' -> 'a': 'a' needs 'b', because class A extends B", site.Messages);
        Assert.Contains("'d' -> 'e' -> 'd'", site.Messages);
        Assert.HasCount(5, site.Order);
    }

    [TestMethod]
    public void CycleOfSilentReads_KeepsTheBaselineWhenSilenced()
    {
        var scripts = ScriptHost.Named(Root + "App.a = App.b + 1;", Root + "App.b = App.a + 1;");

        Assert.Contains("error TSM1101", OrderedSite.Of(scripts).Messages);
        var silenced = OrderedSite.Of(scripts, noWarn: ["TSM1101"]);
        Assert.AreEqual("a b", silenced.Names + silenced.Messages);
    }

    [TestMethod]
    public void CycleThatOnlyPassesUndefined_Warns()
    {
        var site = OrderedSite.Of(ScriptHost.Named(Root + "App.Sub = class extends App.Base {};", Root + "App.Base = class {};\nregister(App.Sub);"));

        Assert.StartsWith("b.js(2,10): warning TSM1105: App.Sub is still undefined here", site.Problems.Single().ToString());
        Assert.AreEqual("b a", site.Names);
    }

    [TestMethod]
    public void NeedOfAnotherModule_NamesTheMissingDependency()
    {
        var (core, sales) = (new Script("core", "class Entity {}"), new Script("sales", "\nclass Order extends Entity {}"));

        Assert.AreEqual("", new OrderedSite([OrderedSite.Module("Core", [core]), OrderedSite.Module("Sales", [sales], null, "Core")]).Messages);
        Assert.StartsWith(
            "sales.js(2,21): error TSM1104: This script needs module 'Core', which 'Sales' does not depend on: class Order extends Entity while it loads (sales.js, line 2). Add \"Core\" to \"dependencies\"",
            new OrderedSite([OrderedSite.Module("Core", [core]), OrderedSite.Module("Sales", [sales])]).Messages);
        Assert.Contains("'Core' depends on 'Sales', so move this code there", new OrderedSite([OrderedSite.Module("Sales", [sales]), OrderedSite.Module("Core", [core], null, "Sales")]).Messages);
    }

    [TestMethod]
    [DataRow("function later() { return new Report(); }")]
    [DataRow("if (window.Report) new Report();")]
    [DataRow("tsModules.load('Reports').then(function () { new Report(); });")]
    public void LaterUseOfAnotherModule_IsNoError(string code) =>
        Assert.AreEqual("", new OrderedSite([OrderedSite.Module("Reports", [new("report", "function Report() {}")]), OrderedSite.Module("App", [new("app", code)])]).Messages);

    [TestMethod]
    public void CallIntoADependency_OrdersTheCallersOwnScripts()
    {
        var core = OrderedSite.Module("Core", [new("core", "class Base { constructor() { this.init(); } }")]);
        var app = OrderedSite.Module("App", ScriptHost.Named("new Page();", "class Page extends Base { init() { helper(); } }", "function helper() {}"), null, "Core");

        Assert.AreEqual("core b c a", new OrderedSite([core, app]).Names);
    }

    [TestMethod]
    public void Reasons_SayWhyEachScriptRunsWhereItDoes()
    {
        var module = OrderedSite.Module("App", ScriptHost.Named("", "class B extends D {}", "", "class D {}", "new B();", ""), name => name == "a");
        module = module with { Scripts = [.. module.Scripts.Select(script => script.Name == "d" ? script with { References = ["c"] } : script)] };

        OrderedScript[] expected =
        [
            new("a", "Named in module.json."),
            new("c", "Moved with 'd', which has a reference tag for it."),
            new("d", "Moved before 'b': class B extends D."),
            new("b", "Keeps its place after 'd': class B extends D."),
            new("e", "Keeps its place after 'b': it calls new B."),
            new("f", "Keeps its place in the order of files and reference tags."),
        ];
        CollectionAssert.AreEqual(expected, new OrderedSite([module]).Order.ToArray());
    }

    [TestMethod]
    public void ReferenceTag_OutweighsANeedThatMayNeverArise()
    {
        var module = OrderedSite.Module("App", ScriptHost.Named("if (window.never) new B();", "function B() {}"));

        Assert.AreEqual("a b", new OrderedSite([module with { Scripts = [module.Scripts[0], module.Scripts[1] with { References = ["a"] }] }]).Names);
    }
}
