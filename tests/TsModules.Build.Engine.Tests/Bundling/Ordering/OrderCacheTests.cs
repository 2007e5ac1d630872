namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

[TestClass]
public sealed class OrderCacheTests
{
    private const string Core = "class Base { idle() { return 1; } } function start() { return 1; }";

    [TestMethod]
    [DataRow("", "", "", "core a b c", DisplayName = "no change")]
    [DataRow("idle() { return 1; }", "idle() { return late(); }", "core", "core a b c", DisplayName = "a body that nothing runs")]
    [DataRow("idle()", "more() {} idle()", "b core", "core a b c", DisplayName = "a new method")]
    [DataRow("start() { return 1; }", "start(f) { return f(); }", "b c core", "core a c b", DisplayName = "a function that a script runs")]
    public void EditOfADependency_ParsesOnlyWhatRunsIt(string before, string after, string parsed, string order)
    {
        using var cache = new TempFolder();
        Assert.AreEqual("a b c core", Build(Core, cache).Parsed);

        var site = Build(before == "" ? Core : Core.Replace(before, after, StringComparison.Ordinal), cache);

        Assert.AreEqual((parsed, order), (site.Parsed, site.Names));
    }

    [TestMethod]
    public void EditOfABodyThatADependencyCallsBack_ChangesTheOrder()
    {
        using var cache = new TempFolder();
        string Order(string body) => new OrderedSite([OrderedSite.Module("App", ScriptHost.Named("function run(f) { f(); }", $"run(function () {{ {body} }});", "function late() {}"))], cache.Root).Names;

        Assert.AreEqual("a b c", Order(""));
        Assert.AreEqual("a c b", Order("late();"));
        Assert.AreEqual("a b c", Order(""));
    }

    [TestMethod]
    public void Error_IsReportedAgainAtItsNewLine()
    {
        using var cache = new TempFolder();
        string Messages(string gap) =>
            new OrderedSite([OrderedSite.Module("App", ScriptHost.Named($"function idle() {{{gap}}} function start() {{ new Late(); }}", "start();", "class Late {}"), _ => true)], cache.Root).Messages;

        Assert.Contains("(a.js, line 1)", Messages(""));
        Assert.Contains("(a.js, line 1)", Messages(""));
        Assert.Contains("(a.js, line 3)", Messages("\n\n"));
    }

    private static OrderedSite Build(string core, TempFolder cache) => new(
        [OrderedSite.Module("Core", [new("core", core)]), OrderedSite.Module("App", ScriptHost.Named("class Page extends Base {}", "start(() => late());", "function late() {}"), null, "Core")],
        cache.Root);
}
