namespace TsModules.Build.Engine.Tests.Bundling.Linking;

/// <summary>Each program runs under our loader and under RequireJS, in both configurations.</summary>
[TestClass]
public sealed class ExternalModuleTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task EveryTypeScriptForm_Runs(bool requireJs)
    {
        using var site = TestSite.OnEitherLoader(requireJs, """
            --- tsconfig.json
            { "compilerOptions": { "strict": true, "baseUrl": "modules", "paths": { "@core/*": ["Core/*"] }, "jsx": "react", "jsxFactory": "h", "importHelpers": true, "target": "es2015" } }
            --- modules/Core/index.ts
            export * from "./counter.js";
            export * as all from "./counter";
            export { default as greet } from "./deep/greet";
            --- modules/Core/counter.ts
            export let count = 0;
            export function bump() { count++; }
            export interface Only { types: true }
            --- modules/Core/deep/greet.ts
            export default async (name: string) => `hi ${name}`;
            --- modules/Core/value.ts
            const module = "shadowed";
            function value() { return module; }
            export = value;
            --- modules/Core/named.ts
            /// <amd-module name="legacy-name" />
            export const named = "named";
            --- modules/Core/globals.ts
            namespace Core { export const global = "global"; }
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/effect.ts
            console.log("effect");
            export {};
            --- modules/App/plain.ts
            var plain = "plain";
            --- modules/App/a.ts
            import { b } from "./b";
            export function a(): string { return "a"; }
            export const fromB = () => b();
            --- modules/App/b.ts
            import { a } from "./a";
            export const b = (): string => "b" + a();
            --- modules/App/data.json
            { "list": [{ "n": 1 }, { "n": 2, "extra": "x" }], "__proto__": 1, }
            --- modules/App/view.tsx
            const h = (tag: string, _: unknown, ...children: string[]) => `<${tag}>${children}`;
            declare global { namespace JSX { interface IntrinsicElements { b: {} } } }
            export const view = <b>it's {"</script>"}</b>;
            --- Views/row.html
            row
            --- modules/App/main.ts
            /// <amd-dependency path="Core/counter" name="viaDirective" />
            declare const viaDirective: { count: number };
            import { count, bump, greet, all } from "Core";
            import type { Only } from "@core/counter";
            import * as value from "@core/value";
            import { named } from "legacy-name";
            import { fromB } from "./a";
            import data from "./data.json";
            import row from "text!../../Views/row.html";
            import "./plain";
            console.log("main");
            import "./effect";
            import { view } from "App/view";
            bump();
            console.log(count, all.count, viaDirective.count, value(), named, fromB(), data.list[1].extra, Object.keys(data).join(), row, plain, Core.global, view);
            greet("you").then(console.log);
            require(["./a", "Core/value"], (a, v) => setTimeout(() => console.log(a.a(), v()), 20));
            """);
        await site.AssertLogs("effect", "main", "1 1 1 shadowed named ba x list,__proto__ row plain global <b>it's ,</script>", "hi you", "a shadowed");
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task HandWrittenJavaScript_Runs(bool requireJs)
    {
        using var site = TestSite.OnEitherLoader(requireJs, """
            --- modules/App/listed.js
            define(["./object", "exports", "text!./a.html"], function (object, exports, html) { exports.text = object.key + html; })
            --- modules/App/a.html
            !
            --- modules/App/object.js
            define({ key: "object" }); // no line end
            --- modules/App/sugar.js
            define(function (require) { return require("./listed").text + require("common"); });
            --- modules/App/common.js
            module.exports = require("./native").default + process.env.NODE_ENV;
            --- modules/App/native.js
            export default "native";
            --- modules/App/universal.js
            (function (root, factory) {
                if (typeof define === "function" && define.amd) define(["./object"], factory); else root.Universal = factory(root.Thing);
            })(this, function (object) { return "umd " + object.key; });
            --- modules/App/vendor.js
            (function (root) { if (typeof define === "function" && define.amd) define(function () { return 1; }); else root.Vendor = "vendor"; })(this);
            --- modules/App/z-boot.js
            require(["App/sugar", "./universal"], function (sugar, universal) {
                console.log(sugar, universal, Vendor)
                import("./native.js").then(function (native) { console.log(native.default); });
            });
            """);
        await site.AssertLogs("object!nativeproduction umd object vendor", "native");
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task LazyModules_LoadOnce_WithTheirStylesAndLibraries(bool requireJs)
    {
        using var site = TestSite.OnEitherLoader(requireJs, """
            --- modules/App/module.json
            { "lazy": ["Reports", "Plain"] }
            --- modules/App/shared.ts
            export const shared = { hits: 0 };
            --- modules/App/start.ts
            namespace App { export const later = () => import("Reports/summary"); }
            --- modules/App/main.ts
            import { shared } from "./shared";
            const [part, locale] = ["summary", "de"];
            (async () => {
                console.log(typeof (window as any).Charts);
                const [summary, main] = await Promise.all([import(`Reports/${part}`), tsModules.load("Reports"), App.later()]);
                console.log(summary.draw(), main.title, shared.hits);
                await new Promise(loaded => require(["tsmodules!Plain"], loaded));
                await tsModules.load("Nothing").catch(error => console.log(error.message));
                console.log((await import("underscore")).default.VERSION.length > 0);
                require([`text!./texts/${locale}.html`], console.log);
            })();
            --- modules/App/texts/de.html
            Grüße
            --- modules/Charts/module.json
            { "dependencies": ["moment"], "styles": ["charts.css"] }
            --- modules/Charts/charts.css
            body { margin: 7px }
            --- modules/Charts/charts.ts
            declare const moment: any;
            namespace Charts { export const year = moment("2020-02-02").year(); console.log("charts", getComputedStyle(document.body).margin); }
            --- modules/Reports/module.json
            { "dependencies": ["App", "Charts"] }
            --- modules/Reports/main.ts
            import { shared } from "App/shared";
            shared.hits++;
            export const title = "title";
            --- modules/Reports/summary.ts
            export const draw = () => Charts.year;
            --- modules/Plain/plain.ts
            console.log("plain");
            """);
        await site.AssertLogs("undefined", "charts 7px", "2020 title 1", "plain", "Cannot find 'Nothing'", "true", "Grüße");
    }

    [TestMethod]
    [DataRow(false, true)]
    [DataRow(false, false)]
    [DataRow(true, true)]
    [DataRow(true, false)]
    public async Task FailedFetch_RejectsWithTheUrl_AndTheNextCallTriesAgain(bool requireJs, bool bundle)
    {
        using var site = TestSite.OnEitherLoader(requireJs, """
            --- modules/App/module.json
            { "lazy": ["Reports"] }
            --- modules/App/main.ts
            export {};
            (window as any).go = () => import("Reports/summary").then(summary => summary.text, error => error.message);
            --- modules/Charts/module.json
            { "styles": ["a.css"] }
            --- modules/Charts/a.css
            a { color: red }
            --- modules/Charts/charts.ts
            console.log("charts");
            --- modules/Reports/module.json
            { "dependencies": ["Charts"] }
            --- modules/Reports/first.ts
            console.log("reports");
            --- modules/Reports/summary.ts
            export const text = "summary";
            """);
        site.Build((bundle ? TestSite.Release : TestSite.Debug) with { Integrity = true });
        await using var server = await StaticServer.Start(site.Output);
        await using var browser = await Browser.Open(server.Url + "index.html");
        await browser.Page.WaitForFunctionAsync("() => window.go");
        Task<string> Try(Func<string, bool> fails)
        {
            server.Intercept = (path, http) => Task.FromResult(fails(path) && (http.Response.StatusCode = 503) > 0);
            return browser.Page.EvaluateAsync<string>("go()");
        }

        Assert.StartsWith($"Cannot load {server.Url}modules/Charts/", await Try(path => true));
        Assert.StartsWith($"Cannot load {server.Url}modules/Charts/", await Try(path => path.Contains("Charts/") && path.EndsWith(".js", StringComparison.Ordinal)));
        Assert.IsEmpty(browser.Logs);
        Assert.AreEqual("summary", await Try(path => false));
        CollectionAssert.AreEqual(new List<string> { "charts", "reports" }, browser.Logs.ToList());
    }

    [TestMethod]
    public void StaticImportOfALazyModule_IsAnError()
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            { "lazy": ["Reports"] }
            --- modules/App/types.ts
            import { Report } from "Reports/report";
            export let fine: Report;
            --- modules/App/main.ts

            import { Report } from "Reports/report";
            new Report();
            --- modules/Reports/report.ts
            export class Report {}
            """);
        site.AssertErrors("main.ts(2,24): error TSM2105");
    }

    [TestMethod]
    public async Task FilesThatStandAlone_RunAsWorkersAndBootScripts()
    {
        using var site = new TestSite("""
            --- pages/index.sbnhtml
            <!doctype html><body>{{ scripts "App" }}<script src="{{ asset "modules/App/boot.js" }}"></script>
            --- modules/App/module.json
            { "scripts": ["maths", "names"] }
            --- modules/App/maths.ts
            export const square = (n: number) => n * n, state = { runs: 0 };
            --- modules/App/names.ts
            namespace Names { export const app = "app"; }
            --- modules/App/main.ts
            import { state } from "./maths";
            state.runs++;
            --- modules/App/boot.ts
            import { state } from "./maths";
            console.log(Names.app, state.runs);
            new Worker("modules/App/workers/a.js").onmessage = a => new Worker("modules/App/workers/b.js").onmessage = b => console.log(a.data, b.data);
            --- modules/App/workers/a.ts
            import { square } from "../maths";
            import { three } from "./three";
            postMessage(square(three));
            --- modules/App/workers/three.ts
            export const three = 3;
            --- modules/App/workers/b.ts
            const answer = "b";
            postMessage(answer);
            --- modules/App/workers/c.ts
            const answer = "c";
            """);
        await site.AssertLogs("app 1", "9 b");
    }

    [TestMethod]
    public void ComputedTextThatFitsNoFile_IsAWarningAtItsLine()
    {
        using var site = new TestSite("""
            --- modules/App/texts/hello.de.html
            Hallo
            --- modules/App/main.ts
            export const found = (locale: string) => [import(`text!./texts/hello.${locale}.html`), import("text!api/texts/" + locale)];
            export const lost = (locale: string) => import(`text!./text/hello.${locale}.html`);
            """);
        Assert.MatchesRegex(@"main\.ts\(2,\d+\): warning TSM2120: .*'modules/App/text/hello\.\*\.html'", site.Log(site.Build(null, "TSM2120")));
    }
}
