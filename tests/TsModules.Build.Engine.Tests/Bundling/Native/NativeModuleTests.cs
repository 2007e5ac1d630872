namespace TsModules.Build.Engine.Tests.Bundling.Native;

/// <summary>What a program does under <c>TsModulesFormat=Esm</c>.</summary>
[TestClass]
public sealed class NativeModuleTests
{
    internal static TestSite Esm(string files) => new(files) { Options = options => options with { Format = ModuleFormat.Esm } };

    [TestMethod]
    public async Task ValueModules_ResourcesAndCycles_BehaveAsUnderScript() => await AssertSameInBothFormats("""
        --- modules/Core/Zip.ts
        export = Zip;
        function Zip() { return "zip"; }
        namespace Zip { export let count = 0; export function add() { Zip.count++; return typeof this; } }
        --- modules/Core/data.json
        { "n": 1, "list": [2] }
        --- modules/Core/index.ts
        import data from "./data.json";
        data.n++;
        export { add, count as first, default as Zip } from "./Zip";
        export * as all from "./live";
        export * from "./live";
        export import Same = require("./Zip");
        --- modules/Core/live.ts
        export let ticks = 0;
        export default function tick() { ticks++; }
        --- modules/App/module.json
        { "dependencies": ["Core"] }
        --- modules/App/module.ts
        /// <amd-dependency path="Core/Zip" name="given" />
        declare const given: () => string;
        export const viaDirective = given();
        --- modules/App/a.ts
        import Zip = require("Core/Zip");
        import "./b";
        export function early() { return Zip(); }
        --- modules/App/b.ts
        import { early } from "./a";
        console.log("cycle", early());
        --- modules/App/row.html
        </script><!-- "é"
        --- modules/App/de.txt
        Grüße
        --- modules/App/main.ts
        import { count, add } from "Core/Zip";
        import * as core from "Core";
        import live = require("Core/live");
        import * as data from "Core/data.json";
        import { n } from "Core/data.json";
        import row from "text!./row.html";
        import { viaDirective } from "./module";
        import "./a";
        live.default();
        console.log(add(), count, { count }.count, (count => count)(7), core.first >= 0, core.Zip === core.Same, core.ticks, core.all.ticks, "default" in core);
        console.log(data.list[0], n, row, viaDirective, require("Core/Zip")());
        const [locale, name] = ["de", "Core/Zip"];
        import(name).then(zip => {
            console.log(zip.default(), zip.count);
            require(["text!./" + locale + ".txt", "./a"], (text, a) => console.log(text, a.early(), require("./a") === a));
        });
        """,
        "cycle zip", "undefined 1 1 7 true true 1 1 false", "2 2 </script><!-- \"é\" zip zip", "zip 1", "Grüße zip true");

    [TestMethod]
    public async Task ClassicScriptsAndLibraries_StaySloppy_AndMeetNativeModules() => await AssertSameInBothFormats("""
        --- scripts/common.js
        exports.__esModule = true;
        exports.default = "default of common";
        exports.other = require("amdlib").name;
        --- scripts/amdlib.js
        define(function () { return { name: "amdlib" }; });
        --- modules/Core/old.js
        define(["./typed"], function (typed) { leaked = "sloppy"; return { word: typed.word + " " + typed.__esModule }; });
        --- modules/Core/typed.ts
        export const word = "typed";
        export default word;
        --- modules/App/module.json
        { "dependencies": ["Core"], "paths": { "common": "scripts/common", "amdlib": "scripts/amdlib" } }
        --- modules/App/one.js
        exports.early = 1;
        exports.two = require("./two").value;
        exports.never = function () { return require("./unwanted"); };
        --- modules/App/two.js
        with ({ old: require("Core/old") }) exports.value = [require("./one").early, old.word, require("./Value")].join();
        --- modules/App/unwanted.js
        console.log("unwanted");
        module.exports = 0;
        --- modules/App/Value.ts
        export = "value";
        --- modules/App/slow.ts
        import "./Value";
        import "./slower";
        console.log("slow");
        --- modules/App/slower.ts
        export {};
        --- modules/App/quick.js
        define(function () { console.log("quick"); return 3; });
        --- modules/App/global.ts
        namespace Shop { export const load = (id: string) => import(id); }
        --- modules/App/main.ts
        import common, { other } from "common";
        import { two } from "./one";
        import $ from "jquery";
        import * as ko from "knockout";
        console.log(common, other, two, (window as any).leaked, $ === (window as any).jQuery, ko.observable(4)());
        Shop.load("./Value").then(value => require(["./slow", "./quick", "amdlib"], (slow, quick, amd) => console.log(value.default, quick, amd.name)));
        """,
        "default of common amdlib 1,typed true,value sloppy true 4", "slow", "quick", "value 3 amdlib");

    [TestMethod]
    public async Task MainFiles_RunBetweenTheirGlobalsAndTheirDependents_OnThePageAndOnDemand() => await AssertSameInBothFormats("""
        --- modules/Core/global.ts
        console.log("core global");
        --- modules/Core/main.ts
        console.log("core main");
        export {};
        --- modules/Beside/global.ts
        console.log("beside");
        --- modules/App/module.json
        { "dependencies": ["Core", "Beside"], "lazy": ["Reports"] }
        --- modules/App/global.ts
        console.log("app global");
        --- modules/App/main.ts
        console.log("app main");
        document.addEventListener("DOMContentLoaded", () => console.log("ready"));
        Promise.all([import("Reports/summary"), tsModules.load("Reports"), tsModules.load("Core")])
            .then(([summary, main]) => console.log(summary.total, main.name, getComputedStyle(document.body).order));
        export {};
        --- modules/Charts/global.ts
        console.log("charts global");
        --- modules/Charts/index.ts
        console.log("charts main");
        export {};
        --- modules/Reports/module.json
        { "dependencies": ["Charts", "App", "underscore"], "styles": ["reports.css"] }
        --- modules/Reports/reports.css
        body { order: 5 }
        --- modules/Reports/global.ts
        console.log("reports global", typeof (window as any)._);
        --- modules/Reports/main.ts
        console.log("reports main");
        export const name = "reports";
        --- modules/Reports/summary.ts
        console.log("summary");
        export const total = 3;
        """,
        "core global", "core main", "beside", "app global", "app main", "ready", "charts global", "charts main", "reports global function", "reports main", "summary", "3 reports 5");

    [TestMethod]
    public async Task AloneScriptsAndUmd_RunWithoutTheImportMap_AndShareThePagesModules() => await AssertSameInBothFormats("""
        --- pages/index.sbnhtml
        <!doctype html><meta charset="utf-8"><body>{{ scripts "App" }}<script src="modules/Core/module.umd.js"></script><script src="modules/App/boot.js"></script>
        --- modules/Core/module.json
        { "umd": "CoreLibrary" }
        --- modules/Core/index.ts
        export { default as store } from "./store";
        --- modules/Core/store.ts
        export default { count: 0 };
        --- modules/App/module.json
        { "dependencies": ["Core"], "scripts": ["main"] }
        --- modules/App/main.ts
        import store from "Core/store";
        store.count = 5;
        --- modules/App/boot.ts
        import store from "Core/store";
        console.log("boot", store.count, (window as any).CoreLibrary.store.count);
        new Worker("modules/App/worker.js").onmessage = event => console.log("worker", event.data);
        --- modules/App/worker.ts
        import { store } from "Core";
        postMessage(store.count);
        """,
        "boot 5 0", "worker 0");

    [TestMethod]
    public async Task TopLevelAwait_HoldsUpDependents_AndMayLoadThem()
    {
        using var site = Esm("""
            --- modules/Core/module.json
            { "lazy": ["Late"] }
            --- modules/Core/where.ts
            export const folder = new URL(".", import.meta.url).pathname.split("/").slice(-2)[0];
            --- modules/Core/main.ts
            await new Promise(done => setTimeout(done, 30));
            console.log("core", (await tsModules.load("Late")).name);
            export {};
            --- modules/Late/module.json
            { "dependencies": ["Core"] }
            --- modules/Late/main.ts
            export const { name } = await import("./name");
            --- modules/Late/name.ts
            export const name = "late";
            --- modules/App/module.json
            { "dependencies": ["Core"], "scripts": ["global", "main"] }
            --- modules/App/global.ts
            console.log("app global");
            --- modules/App/main.ts
            import { folder } from "Core/where";
            new Worker(new URL("worker.js", import.meta.url), { type: "module" }).onmessage = event => console.log(folder, event.data);
            --- modules/App/worker.ts
            import { folder } from "Core/where";
            postMessage(await Promise.resolve(folder + " " + import.meta.url.split("/").pop()));
            """);
        await site.AssertLogs("core late", "app global", "Core Core worker.js");
    }

    [TestMethod]
    public void WhatCannotBeNative_IsReportedAtItsLine()
    {
        using var site = Esm("""
            --- modules/App/module.json
            { "umd": "App", "scripts": ["main"] }
            --- modules/App/old.js
            exports.a = 1;
            --- modules/App/state.ts
            export let count = 0;
            export declare const promised: number;
            await 0;
            --- modules/App/other.ts
            export const other = 1;
            --- modules/App/worker.ts
            import "./state";
            --- modules/App/main.ts
            export * from "./old";
            import { promised } from "./state";
            import state = require("./state");
            declare const exports: any;
            state.count = promised;
            exports.late = () => require("./other");
            """);
        site.AssertErrors(
            "main.ts(1,15): error TSM2134", "main.ts(2,26): error TSM2123", "main.ts(5,1): error TSM2124", "main.ts(6,1): error TSM2125", "main.ts(6,22): error TSM2121",
            "state.ts(3,1): error TSM2127", "state.ts(3,1): error TSM2128");
        site.Write("--- modules/App/meta.ts\nconsole.log(import.meta.url);");
        site.AssertErrors("meta.ts(1,20): error TSM2126");
    }

    [TestMethod]
    public void ConstantOfACircle_ThatIsReadBeforeItIsSet_IsAnError()
    {
        using var site = Esm("""
            --- modules/App/main.ts
            export * from "./first";
            export { limit as most, later } from "./second";
            --- modules/App/first.ts
            import { most, later } from "./main";
            export const fine = [later, () => most];
            export const settings = { most };
            --- modules/App/second.ts
            import { fine } from "./main";
            export const limit = fine.length;
            export function later() {}
            """);
        site.AssertErrors("first.ts(3,27): error TSM2132: This reads 'most' while the file loads, but 'second'");
    }

    [TestMethod]
    public void WhatMayDiffer_GetsAWarning()
    {
        using var site = Esm("""
            --- tsconfig.json
            { "compilerOptions": { "noImplicitUseStrict": true } }
            --- pages/index.sbnhtml
            <script type="importmap">{}</script>{{ scripts "App" }}
            --- modules/App/main.ts
            export const get = (id: string) => require(id);
            """);
        site.Build(null, "TSM2122", "TSM2131", "TSM2129");
    }

    private static async Task AssertSameInBothFormats(string files, params string[] expected)
    {
        using var site = new TestSite(files).WithPackages();
        await site.AssertLogs(expected);
        site.Options = options => options with { Format = ModuleFormat.Esm };
        await site.AssertLogs(expected);
    }
}
