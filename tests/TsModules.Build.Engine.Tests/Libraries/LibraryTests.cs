namespace TsModules.Build.Engine.Tests.Libraries;

[TestClass]
public sealed class LibraryTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task RealLibraries_WorkThroughImportsAndGlobals(bool requireJs)
    {
        using var site = TestSite.OnEitherLoader(requireJs, """
            --- tsconfig.json
            { "compilerOptions": { "esModuleInterop": false } }
            --- modules/App/module.json
            { "dependencies": ["jquery", "angular", "knockout", "backbone", "moment", "zepto"], "shim": { "zepto": { "exports": "Zepto" } }, "mangle": false }
            --- modules/App/globals.ts
            declare const angular: any, Backbone: any, _: any, Zepto: any;
            angular.module("app", []).value("greeting", "hi");
            angular.injector(["ng", "app"]).invoke(function (greeting: string) { console.log(greeting); });
            console.log(jQuery.fn.jquery, ko.observable(1)(), Backbone.$ === jQuery, _.max([1, 2]), (window as any).moment.isMoment(1), typeof Zepto);
            --- modules/App/main.ts
            import * as jq from "jquery";
            import * as knockout from "knockout";
            import * as moment from "moment";
            import backbone = require("backbone");
            import underscore = require("underscore");
            import ng = require("angular");
            import zepto = require("zepto");
            console.log(jq("body").length, jq === jQuery, knockout === ko, moment("2020-02-02").year(), backbone === Backbone, underscore === _, ng === angular, zepto === Zepto);
            """);
        await site.AssertLogs("hi", "3.7.1 1 true 2 false function", "1 true true 2020 true true true true");
        var jquery = site.Files().Keys.Single(path => path.StartsWith("lib/jquery/", StringComparison.Ordinal));
        Assert.AreEqual(File.ReadAllText(NpmPackages.Path("jquery/dist/jquery.min.js")), site.Read(jquery));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task EveryKindOfScript_IsALibrary(bool requireJs)
    {
        using var site = TestSite.OnEitherLoader(requireJs, """
            --- modules/App/module.json
            { "dependencies": ["scripts/plugin", "amd", "chart.js"],
              "paths": { "amd": "vendor/amd.js", "chart.js": "scripts/chart", "common": "scripts/common", "unknown": "scripts/unknown" },
              "shim": { "scripts/plugin": ["chart.js"], "amd": { "exports": "Amd" } } }
            --- scripts/chart.js
            const Chart = { plugins: [] };
            --- scripts/plugin.js
            Chart.plugins.push("plugin");
            --- scripts/unknown.js
            var helper = 1, Unknown = { name: "unknown" }, other = 2;
            --- scripts/common.js
            exports.name = "common " + require("single");
            --- vendor/amd.js
            define(["./part", "common"], function (part, common) { return part + " " + common.name; });
            --- vendor/part.js
            define(function () { return "part"; });
            --- node_modules/single/package.json
            { "main": "lib/single.js", "types": "single.d.ts" }
            --- node_modules/single/lib/single.js
            module.exports = "single";
            --- node_modules/single/single.d.ts
            declare const single: string;
            export = single;
            --- modules/App/main.ts
            import chart = require("chart.js");
            import amd = require("amd");
            import single from "single";
            import { name } from "unknown";
            import plugin = require("../../scripts/common");
            console.log(chart.plugins.join(), amd, (window as any).Amd === amd, single.length, name, plugin.name);
            """);
        await site.AssertLogs("plugin part common single true 6 unknown common single");
    }

    [TestMethod]
    public void Typings_ComeWithTheLibrary_AndAChangeInThemIsSeen()
    {
        using var site = new TestSite("""
            --- node_modules/thing/package.json
            { "browser": "thing.js" }
            --- node_modules/thing/thing.js
            var Thing = { size: 1 };
            --- node_modules/@types/thing/index.d.ts
            /// <reference path="more.d.ts" />
            --- node_modules/@types/thing/more.d.ts
            declare const Thing: { size: number };
            --- modules/App/module.json
            { "dependencies": ["thing"] }
            --- modules/App/a.ts
            const size: number = Thing.size;
            """);
        site.Build();
        site.Write("--- node_modules/@types/thing/more.d.ts\ndeclare const Thing: { size: string };");
        site.AssertErrors("a.ts(1,7): error TS2322");
    }

    [TestMethod]
    [DataRow("dtaes", "TSM1206: 'dtaes' is not a module or a library of this site. Did you mean 'dates'?")]
    [DataRow("@shop/grit", "TSM1206: '@shop/grit' is not a module or a library of this site. Did you mean '@shop/grid'?")]
    [DataRow("dates/locale/de-ta", "TSM2109: The package 'dates' has no script 'locale/de-ta'. Did you mean 'dates/locale/de-at'?")]
    [DataRow("dates/nowhere/de", "TSM2109: The package 'dates' has no script 'nowhere/de'. What")]
    public void MisspeltPackageOrFile_GetsTheNearestId(string id, string error)
    {
        using var site = new TestSite($$"""
            --- node_modules/dates/locale/de-at.js
            var at;
            --- node_modules/@shop/grid/index.js
            var grid;
            --- modules/App/module.json
            { "dependencies": ["{{id}}"] }
            """);
        site.AssertErrors(error);
    }

    [TestMethod]
    [DataRow("three")]
    [DataRow("spread")]
    [DataRow("spread/index")]
    public void PackageWithoutOneBrowserFile_SaysWhatToDo(string id)
    {
        using var site = new TestSite($$"""
            --- node_modules/spread/index.js
            module.exports = require("./lib/part");
            --- node_modules/spread/lib/part.js
            module.exports = 1;
            --- modules/App/main.ts
            import "{{id}}";
            """).WithPackages();
        site.AssertErrors($"main.ts(1,8): error TSM2110: '{id}' has no single browser file");
    }
}
