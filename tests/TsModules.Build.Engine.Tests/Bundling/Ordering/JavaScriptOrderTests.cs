namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

[TestClass]
public sealed class JavaScriptOrderTests
{
    private const string Root = "var App = App || {}; ";

    [TestMethod]
    [DataRow("function helper() { return 1; }", "log(helper());", DisplayName = "global function")]
    [DataRow("const LIMIT = 1; let count = 2;", "log(LIMIT + count);", DisplayName = "global const and let")]
    [DataRow("var Config = { on: true };", "if (Config) log('on');", DisplayName = "test of a bare name")]
    [DataRow("var Config = { on: true };", "log((Config || {}).on);", DisplayName = "fallback for a bare name")]
    [DataRow("var App = {};", "App.a = 1;", "log(App.a);", DisplayName = "one root")]
    [DataRow("window.App = { n: 1 };", "log(App.n);", DisplayName = "through window")]
    [DataRow("(function (root) { root.App = { n: 1 }; })(this);", "(function (app) { log(app.n); })(window.App);", DisplayName = "through a parameter")]
    [DataRow("(function (root, make) { if (typeof define === 'function') define(make); else root.Lib = make(); })(this, function () { return { n: 1 }; });", "log(Lib.n);", DisplayName = "UMD")]
    [DataRow(Root + "App.Base = function () { this.n = 1; };", Root + "App.Sub = function () { App.Base.call(this); }; App.Sub.prototype = Object.create(App.Base.prototype);", "log(new App.Sub().n);", DisplayName = "prototypes")]
    [DataRow("function Shape() {}", "Shape.prototype.area = function () { return 4; };", "log(new Shape().area());", DisplayName = "method in another file")]
    [DataRow("function namespace(name) { var at = window, parts = name.split('.'); for (var i = 0; i < parts.length; i++) at = at[parts[i]] = at[parts[i]] || {}; return at; }", "namespace('App.Models').User = function () { this.n = 1; };", "log(new App.Models.User().n);", DisplayName = "namespace helper")]
    [DataRow("function namespace(name) { return name.split('.').reduce(function (at, part) { return at[part] || (at[part] = {}); }, window); }", "namespace('App.Models'); App.Models.n = 1;", "log(App.Models.n);", DisplayName = "namespace helper with reduce")]
    [DataRow("var App = { extend: function (to, from) { for (var key in from) to[key] = from[key]; return to; } };", "App.extend(App, { size: function () { return 2; } });", "log(App.size());", DisplayName = "own extend")]
    [DataRow(Root, Root + "Object.assign(App, { n: 1 }); Object.defineProperty(App, 'm', { get: function () { return 2; } });", "log(App.n, App.m); Object.keys(App);", DisplayName = "assign and defineProperty")]
    [DataRow("var App = (function () { var items = []; return { add: function (item) { items.push(Format.name(item)); return items.length; } }; })();", "var Format = { name: function (n) { return n; } };", "log(App.add('x'));", DisplayName = "revealing module")]
    [DataRow("var App = (function (app) { app.a = function () { return 1; }; return app; })(App || {});", "var App = (function (app) { log(app.a()); return app; })(App || {});", DisplayName = "loose augmentation")]
    [DataRow("var Lib = { Class: function (parent, members) { var type = members.initialize; if (parent) type.prototype = Object.create(parent.prototype); for (var key in members) type.prototype[key] = members[key]; return type; } };", "Lib.Control = Lib.Class(null, { initialize: function () {} });", "Lib.Control.Panel = Lib.Class(Lib.Control, { initialize: function () {}, n: 1 });", "log(new (Lib.Class(Lib.Control.Panel, { initialize: function () {} }))().n);", DisplayName = "class helper")]
    [DataRow(Root + "App.Tip = {};", Root + "if (!App.Tip) throw new Error('Popover needs Tip'); log('ready');", DisplayName = "own check")]
    [DataRow("var App = { log: function (text) { return text; } };", "var plain = App.log; App.log = function (text) { return plain(text) + '!'; }; log(App.log('hi'));", DisplayName = "wrapped function")]
    [DataRow(Root + "App.p19 = { n: 1 };", Root + "(function () { var names = 'p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19'.split(' '); for (var i = 0; i < names.length; i++) log(App[names[i]] === App.p0, i < 19 || App[names[i]].n); })();", DisplayName = "long loop over names")]
    [DataRow("class Unit { static n = 1; }", "class Table { static #rows = []; static { Table.#rows.push(Unit.n); log(Table.#rows); } }", DisplayName = "static block")]
    [DataRow("function html(parts) { return parts[0]; }", "log(html`<p>`);", DisplayName = "tagged template")]
    [DataRow("var Unit = { n: 1 };", "function size() { return this.k + Unit.n; }", "log(size.bind({ k: 1 })(), size.apply({ k: 2 }, []));", DisplayName = "bind and apply")]
    public void Resolve_GivesEveryBaselineAnOrderThatLoads(params string[] sources) => Permutations.AssertEveryBaselineLoads(ScriptHost.Named(sources));

    [TestMethod]
    [DataRow("knockout/build/output/knockout-latest.js", "var Format = { name: function (n) { return n; } };", "function Model() { this.name = ko.computed(function () { return Format.name('x'); }); }", "log(new Model().name());")]
    [DataRow("underscore/underscore-umd.js", "var App = {};", "_.extend(App, { twice: function (n) { return n * 2; } });", "_.each([1], function (n) { log(App.twice(n)); });")]
    [DataRow("underscore/underscore-umd.js backbone/backbone.js", "var Rules = { n: 1 };", "var Base = Backbone.Model.extend({ initialize: function () { log(this.rule()); } });", "var User = Base.extend({ rule: function () { return Rules.n; } });", "new User();")]
    public void Resolve_FollowsLibraries(string libraries, params string[] sources) =>
        Permutations.AssertEveryBaselineLoads(ScriptHost.Named(sources), string.Join(";\n", libraries.Split(' ').Select(file => File.ReadAllText(NpmPackages.Path(file)))));

    [TestMethod]
    [DataRow("angular.module('shop').controller('Cart', function () {});", "angular.module('shop', []);")]
    [DataRow("$('p').shake();", "(function ($) { $.fn.shake = function () {}; })(jQuery);")]
    [DataRow("$('p').shake();", "$.fn.extend({ shake: function () {} });")]
    [DataRow("new Map();", "if (!window.Map) window.Map = function () {};")]
    public void Resolve_PutsAPlugInOrPolyfillFirst(string user, string giver)
    {
        Assert.AreEqual("b a", OrderedSite.Of(ScriptHost.Named(user, giver)).Names);
        Assert.AreEqual("", OrderedSite.Of(ScriptHost.Named(user, giver), _ => true).Messages);
    }

    [TestMethod]
    [DataRow("log(typeof Later);", "var Later = 1;")]
    [DataRow("if (window.Plugin2) Plugin2.start();", "var Plugin2 = { start: function () {} };")]
    [DataRow(Root + "if (App.Extras) App.Extras.start();", Root + "App.Extras = App.Extras || {}; App.Extras.start = function () {};")]
    [DataRow("var Config = { debug: false }; log(Config.debug);", "Config.debug = true;")]
    [DataRow("var Config = { debug: false };", "log(Config.debug);", "Config.debug = true;")]
    [DataRow("var count = 0;", "log(count);", "count = 5;")]
    [DataRow("log(document.title); console.log(1);", "document.title = 'x'; console.log = function () {};")]
    [DataRow("$(function () { start(); });", "function start() {}")]
    [DataRow("for (var i = 0; i < 2; i++) log(i);", "var i = 5;")]
    [DataRow(Root + "App.temp = {};", "log(App.temp.x); App.temp = null;")]
    public void Resolve_KeepsAnOrderThatWorks(params string[] sources)
    {
        var scripts = ScriptHost.Named(sources);
        var site = OrderedSite.Of(scripts);
        Assert.AreEqual(string.Join(' ', scripts.Select(script => script.Name)), site.Names + site.Messages);
        Assert.AreEqual("", OrderedSite.Of(scripts, _ => true).Messages);
    }

    [TestMethod]
    public void Resolve_MovesAScriptWithTheWritesThatItSaw()
    {
        var scripts = ScriptHost.Named("log(Summary);", "var Config = { debug: false };", "Config.debug = true;", "var Unrelated = 1;", "var Summary = Config.debug;");

        Assert.AreEqual("b c e a d", OrderedSite.Of(scripts).Names);
    }

    [TestMethod]
    [DataRow("function f() { f(); g(); } function g() { g(); f(); } f();")]
    [DataRow("var a = { next: null }; a.next = a; for (var at = a; at; at = at.next) at = at.next.next;")]
    [DataRow("var at = Other; while (true) at = at.next;")]
    [DataRow("var a = {}, b = Object.create(a); Object.setPrototypeOf(a, b); a.missing();")]
    [DataRow("A = B; B = A; A.x(); var o = { get x() { return this.x; } }; o.x;")]
    [DataRow("var f = function () {}; for (;;) f = f.bind(f); f(); f.call.call.apply(f.call, [f.call]);")]
    [DataRow("var s = 'x', list = [1]; for (var i = 0; i < 1e9; i++) { s += s; list = list.concat(list); list.push(...list); }")]
    [DataRow("class A extends A {} new A(); with (A) { label: do { continue label; } while (x); }")]
    public void Resolve_EndsOnCodeThatDoesNot(string code) =>
        Assert.AreEqual("b a", OrderedSite.Of(ScriptHost.Named("First(); " + code, "function First() {}")).Names);

    [TestMethod]
    public void Resolve_TakesLongChainsWithoutOverflow()
    {
        var chain = Enumerable.Range(0, 3000).Select(i => new Script($"s{i}", i == 2999 ? "class C2999 {}" : $"class C{i} extends C{i + 1} {{}}")).ToArray();
        var sum = new Script("sum", $"new C0(); var total = {string.Join(" + ", Enumerable.Repeat("x", 15_000))};");

        Assert.AreEqual(string.Join(' ', chain.Reverse().Append(sum).Select(script => script.Name)), OrderedSite.Of([sum, .. chain]).Names);
    }
}
