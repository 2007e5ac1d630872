namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

[TestClass]
public sealed class TypeScriptOrderTests
{
    [TestMethod]
    [DataRow("namespace Zoo { export class Animal { describe() { return this instanceof Cat ? 'cat' : 'animal'; } } }", "namespace Zoo { export const defaults = { legs: 4 }; }", "namespace Zoo { export class Cat extends Animal { static legs = defaults.legs; } }", "namespace Zoo { log(new Cat().describe(), Cat.legs); }", DisplayName = "base, static and start")]
    [DataRow("class Base { n = 1; }", "class Sub extends Base {} log(new Sub().n);", DisplayName = "global classes")]
    [DataRow("namespace A.B.C { export class Base { n = 1; } }", "namespace A.D { import C = A.B.C; export import Alias = C.Base; }", "namespace E { class Sub extends A.D.Alias {} log(new Sub().n); }", DisplayName = "aliases")]
    [DataRow("namespace A { export enum Size { Small, Large } }", "namespace A { log(Size.Large, Size[0]); }", DisplayName = "enum")]
    [DataRow("enum Size { Small = 1 }", "enum Size { Large = 2 }", "log(Size.Small, Size.Large);", DisplayName = "merged enum")]
    [DataRow("namespace A { export const limit = 3; }", "namespace A { export const twice = limit * 2; }", "namespace A { log(twice); }", DisplayName = "silent reads")]
    [DataRow("namespace A { export const debug = true; }", "namespace A { log(debug ? 'on' : 'off'); }", DisplayName = "a flag")]
    [DataRow("namespace A { export const mode = 'fast'; }", "namespace A { if (mode === 'fast') log('fast'); }", DisplayName = "a comparison")]
    [DataRow("namespace A { export class Part { n = 2; } }", "namespace A { export class Whole { part = new Part(); } }", "log(new A.Whole().part.n);", DisplayName = "field initialiser")]
    [DataRow("namespace A { export function deep() { return 7; } }", "namespace A { export class Base { n: number; constructor() { this.n = this.make(); } make() { return 0; } } }", "namespace A { export class Sub extends Base { make() { return deep(); } } }", "log(new A.Sub().n);", DisplayName = "override called by the base")]
    [DataRow("namespace A { export const unit = { n: 3 }; }", "namespace A { export class Base { size() { return unit.n; } } export class Sub extends Base { size() { return super.size() + 1; } } }", "log(new A.Sub().size());", DisplayName = "super")]
    [DataRow("namespace A { export class Store { n = 1; } }", "namespace A { export class App { private static one: App; store = new Store(); static get instance() { return App.one || (App.one = new App()); } } }", "log(A.App.instance.store.n);", DisplayName = "singleton getter")]
    [DataRow("namespace A { export function check(n) { return n; } }", "namespace A { export class Box { n; set value(n) { this.n = check(n); } } }", "namespace A { const box = new Box(); box.value = 2; log(box.n); }", DisplayName = "setter")]
    [DataRow("namespace A { export const names = []; }", "namespace A { export function tag(name) { return (type, ...rest) => { names.push(name); log(name); }; } }", "namespace A { @tag('class') export class Tagged { @tag('method') run() {} } }", DisplayName = "decorator factory")]
    [DataRow("namespace A { export function seal(type, ...rest) { log('sealed'); } }", "namespace A { @seal export class Sealed {} }", DisplayName = "plain decorator")]
    [DataRow("namespace A { export function twice(n) { return n * 2; } }", "namespace A { log([1, 2].map(n => twice(n))); }", DisplayName = "array callback")]
    [DataRow("namespace A { export class One { n = 1; } }", "namespace A { export function run(action: () => void) { action(); } }", "namespace A { run(() => log(new One().n)); }", DisplayName = "own callback")]
    [DataRow("namespace A { export const n = { v: 1 }; }", "namespace A { export async function start() { log(n.v); await 0; } }", "A.start();", DisplayName = "async until await")]
    [DataRow("namespace A { export const n = { v: 1 }; }", "new Promise(done => log(A.n.v));", DisplayName = "promise executor")]
    [DataRow("namespace A { export const n = { v: 1 }; }", "namespace A { export function f(v = n.v, ...rest) { return v; } }", "log(A.f());", DisplayName = "default parameter")]
    [DataRow("namespace A { export const sizes = { x: 1 }; export const list = [1]; }", "namespace A { const { x } = sizes; log(x, ...list, `${{ ...sizes }.x}`); }", DisplayName = "destructuring and spread")]
    [DataRow("namespace A { export class Shape {} }", "namespace A { log({} instanceof Shape); }", DisplayName = "instanceof")]
    [DataRow("namespace A { export class Base { n = 1; } }", "namespace A { export function Timed(base) { return class extends base { t = 2; }; } }", "namespace A { class Sub extends Timed(Base) {} log(new Sub().n); }", DisplayName = "mixin")]
    [DataRow("namespace A { export let device = null; }", "namespace A { device = { name: 'web' }; }", "namespace A { log(device.name); Promise.resolve().then(() => log(device.name)); }", DisplayName = "filled by another file")]
    [DataRow("namespace A { export class Logger { write(text) { log(text); } } }", "namespace A { export let logger: Logger; export function init() { logger = new Logger(); } }", "A.init();", "A.logger.write('up');", DisplayName = "filled by a call")]
    [DataRow("namespace A { export function format(n) { return '#' + n; } }", "namespace A { export class Service { show() { return format(1); } } export const service = new Service(); }", "log(A.service.show());", DisplayName = "method of a shared instance")]
    [DataRow("namespace A { export class Plain { n = 1; } }", "namespace A { export class Maker { static make() { return new Plain(); } } }", "namespace A { export class Sub extends Maker { static one = Sub.make(); } log(Sub.one.n); }", DisplayName = "inherited static")]
    [DataRow("interface String { shout(): string; } String.prototype.shout = function () { return this + '!'; };", "log('hi'.shout());", DisplayName = "added to a built-in")]
    [DataRow("namespace A { export class Late { n = 1; } }", "namespace A { if (Date.now() > 0) { for (let i = 0; i < 2; i++) { try { log(new Late().n); } finally { } } } }", DisplayName = "under conditions")]
    [DataRow("namespace A { export class Home { n = 1; } }", "namespace A { export class Router { routes = []; add(type) { this.routes.push(type); return this; } start() { this.routes.forEach(make => log(make().n)); } } }", "namespace A { new Router().add(() => new Home()).start(); }", DisplayName = "stored callback")]
    public void Resolve_GivesEveryBaselineAnOrderThatLoads(params string[] sources)
    {
        foreach (var target in (string[])["es5", "es2020", "es2022"])
            Permutations.AssertEveryBaselineLoads(ScriptHost.Compile(ScriptHost.Named(sources), target));
    }

    [TestMethod]
    [DataRow("export class Early { run() { return new Late(); } static make() { return new Late(); } get late() { return new Late(); } } new Early();")]
    [DataRow("export class Early { late = new Late(); constructor() { new Late(); } }")]
    [DataRow("export class Early { run = () => new Late(); static make = () => new Late(); } new Early();")]
    [DataRow("export class Early {} setTimeout(() => new Late());")]
    [DataRow("export class Early {} const handlers = []; function on(handler) { handlers.push(handler); } on(() => new Late());")]
    [DataRow("export class Early {} (async () => { await 0; new Late(); })();")]
    [DataRow("export class Early {} Promise.resolve().then(() => new Late());")]
    [DataRow("export class Early {} function* all() { yield new Late(); } all();")]
    [DataRow("export class Early {} function make(late) { return late ? new Late() : null; } make(false);")]
    [DataRow("export class Early {} function f(Late) { return new Late(); } f(Early);")]
    [DataRow("export class Early {} if (typeof Late !== 'undefined') new Late();")]
    [DataRow("export class Early {} if (Late) Late.start(); Late?.start();")]
    public void Resolve_TakesNoLaterUseForANeed(string early)
    {
        foreach (var target in (string[])["es5", "es2020"])
        {
            var sources = ScriptHost.Named($"namespace A {{ {early} }}", "namespace A { export class Late { static start() { return A.Late; } } }", "namespace A { export class Sub extends Early {} }");
            var site = OrderedSite.Of(ScriptHost.Compile(sources, target));
            Assert.AreEqual("a b c", site.Names + site.Messages, target);
        }
    }
}
