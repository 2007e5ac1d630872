namespace TsModules.Build.Engine.Tests.Compilation;

/// <summary>Layouts and habits of projects that were written for other tools.</summary>
[TestClass]
public sealed class LegacyProjectTests
{
    [TestMethod]
    public async Task AmdApplication_WithBaseUrlIds_AndTypingsForItsJavaScript()
    {
        using var site = new TestSite("""
            --- tsconfig.json
            { "compilerOptions": { "module": "amd", "noImplicitAny": true, "lib": ["es5", "dom"], "noEmitHelpers": true, "target": "es2015", "removeComments": true } }
            --- modules/App/module.json
            { "main": "app/boot", "paths": { "lib": "scripts/lib" } }
            --- scripts/lib/dates.js
            define([], function () { return function () { return "dates"; }; });
            --- modules/App/typings/all.d.ts
            declare module "lib/dates" { function dates(): string; export = dates; }
            declare module "text!*" { const text: string; export = text; }
            declare module "module" { const module: { id: string }; export = module; }
            declare module "only-types" { export interface Shape { size: number } }
            declare function require(ids: string[], callback: Function): void;
            --- modules/App/app/helpers.js
            var __importDefault = function (value) { return value; };
            --- modules/App/app/models/cart.js
            define(["exports"], function (exports) { exports.size = 2; });
            --- modules/App/app/models/cart.d.ts
            export const size: number;
            --- modules/App/app/views/list.ts
            import cart = require("models/cart");
            import * as html from "text!views/list.html";
            export class List { text = html + cart.size; }
            --- modules/App/app/views/list.html
            list
            --- modules/App/app/boot.ts
            /// <amd-dependency path="text!./views/list.html" name="again" />
            import module = require("module");
            import dates = require("lib/dates");
            import { Shape } from "only-types";
            import { List } from "views/list";
            import * as views from "views/list";
            export * from "views/list";
            declare var again: string;
            const shape: Shape = { size: 1 };
            console.log(new List().text, dates(), again, module.id, views.List === List);
            """);
        await site.AssertLogs("list2 dates list App/app/boot true");
    }

    [TestMethod]
    public async Task ModulesThatSeeEachOtherThroughLazy_AugmentAndMerge()
    {
        using var site = new TestSite("""
            --- modules/Core/module.json
            {}
            --- modules/Core/events.ts
            export interface Events { ready: number }
            export const emit = <K extends keyof Events>(name: K, value: Events[K]) => console.log(name, value);
            declare global { interface Window { build: string } }
            --- modules/Core/Util/module.json
            { "name": "Core.Util" }
            --- modules/Core/Util/util.js
            function shout(text) { with (String.prototype) return toUpperCase.call(text); }
            --- modules/Core/Util/tsconfig.json
            { "compilerOptions": { "allowJs": true } }
            --- modules/App/module.json
            { "dependencies": ["Core", "Core.Util"], "lazy": ["Reports"] }
            --- modules/App/registry.ts
            namespace App { export abstract class Screen { abstract show(): void; } }
            --- modules/App/start.ts
            window.build = shout("x");
            tsModules.load("Reports").then(() => new App.Report().show());
            --- modules/Reports/module.json
            { "dependencies": ["App"] }
            --- modules/Reports/report.ts
            namespace App { export class Report extends Screen { show() { import("./send").then(send => send.default()); } } }
            --- modules/Reports/send.ts
            import { emit } from "Core/events";
            declare module "Core/events" { interface Events { shown: string } }
            export default () => emit("shown", window.build);
            """);
        await site.AssertLogs("shown X");
    }

    [TestMethod]
    public async Task SourcesAsWindowsSavesThem_GiveTheSameSite()
    {
        const string Files = """
            --- tsconfig.json
            { "compilerOptions": { "strict": true } } // ü
            --- modules/App/module.json
            { "styles": ["a.css"] } // ü
            --- modules/App/a.css
            body::after {
              content: "ü" }
            --- modules/App/a.js
            console.log(`ü
            `.length);
            --- modules/App/row.html
            ü
            ü
            --- modules/App/data.json
            { "ü": 1 }
            --- modules/App/main.ts
            /// <reference path="a.js" />
            import row from "text!./row.html";
            import data from "./data.json";
            console.log(row.length, data.ü);
            """;
        using var clean = new TestSite(Files);
        await clean.AssertLogs("2", "3 1");
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            clean.Build(options);
            foreach (var encoding in new[] { System.Text.Encoding.UTF8, System.Text.Encoding.Unicode, System.Text.Encoding.Latin1 })
            {
                using var site = new TestSite(Files);
                foreach (var file in Directory.GetFiles(site.Root, "*", SearchOption.AllDirectories))
                    File.WriteAllText(file, File.ReadAllText(file).Replace("\n", "\r\n"), encoding);
                Assert.IsTrue(site.Run(options).Succeeded);
                static string Built(TestSite built) => string.Join('\n', built.Files().Where(file => Path.GetExtension(file.Key) is ".js" or ".css" or ".map"));
                Assert.AreEqual(Built(clean), Built(site), encoding.WebName);
            }
        }
    }

    [TestMethod]
    public async Task TypingsOfPackages_ReachDependentModules_ThroughInferredTypes()
    {
        using var site = new TestSite("""
            --- tsconfig.json
            { "compilerOptions": { "strict": true, "skipLibCheck": false } }
            --- modules/Core/state.ts
            import ko from "knockout";
            import data from "./data.json";
            import { make } from "../../typings/thing";
            export const name = ko.observable(data.name), all = data, body = $("body");
            export type Made = ReturnType<typeof make>;
            --- modules/Core/data.json
            { "name": "n" }
            --- modules/Core/module.json
            { "dependencies": ["jquery"] }
            --- typings/thing.d.ts
            export function make(): { size: number };
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/main.ts
            import { name, all, body, Made } from "Core/state";
            type Is<T, U> = 0 extends 1 & T ? never : T extends U ? true : never;
            const checks: [Is<ReturnType<typeof name.peek>, string>, Is<typeof all.name, string>, Is<typeof body.length, number>, Is<Made["size"], number>] = [true, true, true, true];
            console.log(name(), body.length);
            """).WithPackages();
        await site.AssertLogs("n 1");
    }

    [TestMethod]
    public async Task ScriptsOutsideTheModules_AndEmptyModules_Build()
    {
        using var site = new TestSite("""
            --- src/common.ts
            var common = "common";
            --- modules/Empty/module.json
            {}
            --- modules/Types/only.d.ts
            interface Only { a: 1 }
            --- modules/App/module.json
            { "dependencies": ["Empty", "Types"] }
            --- modules/App/empty.ts
            --- modules/App/a.ts
            #!/usr/bin/env node
            /// <reference path="../../src/common.ts" />
            const only: Only = { a: 1 };
            console.log(common, only.a); // end
            """);
        await site.AssertLogs("common 1");
    }
}
