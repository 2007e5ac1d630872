namespace TsModules.Build.Engine.Tests.Compilation;

[TestClass]
public sealed class CompilerTests
{
    [TestMethod]
    public async Task OldCode_BuildsUnchanged()
    {
        using var site = new TestSite("""
            --- tsconfig.base.json
            { "compilerOptions": { "module": "amd", "moduleResolution": "node", "outFile": "all.js", "baseUrl": ".", "esModuleInterop": false, "alwaysStrict": false,
              "suppressExcessPropertyErrors": true, "noImplicitUseStrict": true, "charset": "utf8", "importsNotUsedAsValues": "remove", "downlevelIteration": true } }
            --- tsconfig.json
            { "extends": "./tsconfig.base", "compileOnSave": true, "compilerOptions": { "target": "ES2015", "experimentalDecorators": true } }
            --- scripts/typings/old.d.ts
            declare module old.lib { interface Options { size: number } }
            declare module "old" { export = old.lib; }
            --- modules/Core/ref.ts
            /// <reference path="..\..\Scripts\typings\old.d.ts" />
            --- modules/Core/kinds.ts
            module Shop.Core {
                export const enum Kind { A = 1, B = A << 1 }
                export enum Colour { Red }
                export var options: old.lib.Options = { size: 2, extra: true };
                export const Mixed = class { private secret = 4; reveal() { return this.secret; } };
                var hidden = 1;
            }
            --- modules/Core/more.d.ts
            declare module Shop.Core { const enum Kind { Stale } }
            --- modules/Core/more.ts
            module Shop.Core { export function twice(n: number) { return n * Kind.B; } }
            --- modules/App/module.json
            { "dependencies": ["Core"], "scripts": ["_all"] }
            --- modules/App/_all.ts
            /// <reference path="z.ts" />
            /// <reference path="a.ts" />
            --- modules/App/z.ts
            module Shop.Core { export var hidden = "App's"; export enum Colour { Blue = 5 } }
            console.log("z");
            --- modules/App/a.ts
            import Core = Shop.Core;
            module Shop.App {
                function mark(type: any) { type.marked = true; }
                @mark class Cart extends Core.Mixed {}
                var interface = (function () { return arguments.callee; })();
                console.log(Core.Kind.B, Core.twice(new Cart().reveal()), Core.hidden, Core.Colour[5], (<any>Cart).marked, Core.options.size);
            }
            """);
        await site.AssertLogs("z", "2 8 App's Blue true 2");
    }

    [TestMethod]
    public void DeclarationsThatCannotBeEmitted_StillGiveTypes()
    {
        using var site = new TestSite("""
            --- modules/Core/mixin.ts
            export const Mixed = class { private secret = 4; reveal() { return this.secret; } };
            const hidden = 1;
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/main.ts
            import { Mixed, hidden } from "Core/mixin";
            const text: string = new Mixed().reveal();
            """);
        site.AssertErrors("main.ts(1,17): error TS2459", "main.ts(2,7): error TS2322");
    }

    [TestMethod]
    public void Errors_AreAtTheUsersLineAndColumn_AndFollowTheSettings()
    {
        using var site = new TestSite("--- modules/App/Größe (1).ts\n/// <reference path=\"b.ts\" />\r\nmodule A.B { export var s = \"é😀\"; export var n: number = s; }\n--- modules/App/b.ts\n");
        site.AssertErrors("modules/App/Größe (1).ts(2,47): error TS2322: Type 'string' is not assignable to type 'number'.");
        site.Build(TestSite.Debug with { TypeCheck = TypeCheck.Warning }, "TS2322");
        site.Build(TestSite.Debug with { TypeCheck = TypeCheck.Off });
        site.Build(TestSite.Debug with { NoWarn = ["TS2322"] });
        site.AssertErrors("TS2322");
    }

    [TestMethod]
    [DataRow("modules/App/a.ts", "let x = (;", "a.ts(1,10): error TS1109")]
    [DataRow("modules/App/a.js", "\nlet x = (;", "a.js(2,10): error TSM2011")]
    [DataRow("modules/App/a.ts", "\nlet x = 1; let x = 2;", "a.ts(2,16): error TSM2011")]
    [DataRow("modules/App/a.ts", "// @ts-nocheck\nlet x = 1; let x = 2;", "a.ts(2,16): error TSM2011")]
    [DataRow("tsconfig.json", "{ \"compilerOptions\": {\n  \"strictly\": true } }", "tsconfig.json(2,3): error TS50")]
    [DataRow("tsconfig.json", "{ \"compilerOptions\": {\n  \"target\": \"es5\" } }", "tsconfig.json(2,13): error TSM2003")]
    [DataRow("tsconfig.json", "{ \"extends\": \"./nothing\" }", "tsconfig.json(1,14): error TSM2004")]
    [DataRow("tsconfig.json", "{ \"extends\": \"./tsconfig\" }", "TSM2005")]
    [DataRow("modules/App/a.ts", "\nimport \"./gone\";", "a.ts(2,8): error TSM2101")]
    [DataRow("modules/App/a.ts", "import { x } from \"./mian\"; x();", "Did you mean './main'?")]
    [DataRow("modules/App/a.ts", "import html = require(\"text!./gone.html\"); html.length;", "a.ts(1,23): error TSM2101")]
    [DataRow("modules/App/a.js", "define([\n\"gone\"], function () {});", "a.js(2,1): error TSM2101")]
    [DataRow("modules/App/a.ts", "import \"css!./a\";", "TSM2106")]
    public void WhatLeavesNoUsableOutput_FailsEvenWithoutTypeChecks(string file, string text, string error)
    {
        using var site = new TestSite($"--- modules/App/main.ts\nexport {{}};\n--- {file}\n{text}") { Options = options => options with { TypeCheck = TypeCheck.Off } };
        site.AssertErrors(error);
    }

    [TestMethod]
    [DataRow("namespace Shop.Core { export const f = () => Shop.Sales.rate; }", "(1,51): error TSM2006: 'Shop.Sales.rate' belongs to the module 'Sales'")]
    [DataRow("namespace Shop.Core { export const f = () => Sales.rate; }", "(1,46): error TSM2006")]
    [DataRow("namespace Shop.Core { export let cart: Shop.Sales.Cart; }", "error TSM2006: 'Shop.Sales.Cart'")]
    [DataRow("function f() { return salesTax(); }", "error TSM2006: 'salesTax'")]
    [DataRow("import { x } from \"Sales/x\"; export const y = x;", "(1,19): error TSM2006")]
    [DataRow("function f() { return nowhere(); }", "error TS2304")]
    public void UseOfAnUndeclaredDependency_NamesIt(string code, string error)
    {
        using var site = new TestSite($$"""
            --- modules/Core/a.ts
            {{code}}
            --- modules/Sales/rate.ts
            namespace Shop.Sales { export const rate = 19; export class Cart {} }
            function salesTax() {}
            --- modules/Sales/x.ts
            export const x = 1;
            """);
        site.AssertErrors(error);
    }

    [TestMethod]
    public void OctalSyntax_CanBeSilenced_ButNotItsCost()
    {
        using var site = new TestSite("--- modules/App/a.ts\nconsole.log(010);");
        site.AssertErrors("TS1121");
        site.Build(TestSite.Debug with { NoWarn = ["TS1121"] }, "TSM2015");
        Assert.Contains("console.log(8)", site.Read("modules/App/a.js"));
    }

    [TestMethod]
    [DataRow("ts", "(", ")", 100_000, "TSM1008")]
    [DataRow("js", "[", "]", 100_000, "TSM1008")]
    [DataRow("js", "1+", "", 300_000, "TSM1008")]
    [DataRow("js", "!", "", 300_000, "TSM1008")]
    [DataRow("js", "!", "", 30_000, "TSM2011")]
    [DataRow("ts", "1+", "", 30_000, "TSM2011")]
    public void DeepScript_IsRefused(string extension, string open, string close, int depth, string error)
    {
        using var site = new TestSite($"--- modules/App/a.{extension}\nvar a = {string.Concat(Enumerable.Repeat(open, depth))}1{string.Concat(Enumerable.Repeat(close, depth))};");
        site.AssertErrors(error);
    }

    [TestMethod]
    public void ClassicMistakes_GetWarningsWithTheFix()
    {
        using var site = new TestSite("""
            --- modules/App/a.ts
            /// <reference path="shapes.ts" />
            console.log(1);
            --- modules/App/shapes.ts
            export namespace Shapes { export class Square {} }
            """);
        var log = site.Log(site.Build(null, "TSM2009", "TSM2010"));
        Assert.Contains("import { … } from \"App/shapes\"", log);
        Assert.Contains("shapes.ts(1,1)", log);
    }

    [TestMethod]
    [DataRow("typescript5/lib/tsc.js")]
    [DataRow("typescript6/bin/tsc")]
    public async Task OlderCompiler_WritesEs5(string compiler)
    {
        using var site = new TestSite("""
            --- tsconfig.json
            { "compilerOptions": { "target": "es5", "module": "amd", "lib": ["es5", "es2015.promise", "dom"] } }
            --- modules/Core/base.ts
            module Shop { export class Base { name() { return "base"; } } export const Odd = class { private p = 1; }; }
            --- modules/Lazy/part.ts
            export default "lazy";
            --- modules/App/module.json
            { "dependencies": ["Core"], "lazy": ["Lazy"] }
            --- modules/App/main.ts
            class Cart extends Shop.Base {}
            const made = Object.create(Cart.prototype);
            (Cart as any).call(made);
            (async () => console.log(made.name(), (await import("Lazy/part")).default))();
            export {};
            """) { Compiler = NpmPackages.Path(compiler) };
        await site.AssertLogs("base lazy");
        foreach (var script in site.Files().Keys.Where(path => path.EndsWith(".js", StringComparison.Ordinal)))
            new Acornima.Parser(new() { EcmaVersion = Acornima.EcmaVersion.ES5 }).ParseScript(site.Read(script));
        site.Write("--- modules/App/wrong.ts\nmodule A { var n: number = \"\"; }");
        site.AssertErrors("wrong.ts(1,16): error TS2322");
    }

    [TestMethod]
    public void MissingCompiler_SaysSo()
    {
        using var site = new TestSite("--- modules/App/a.ts\nlet a;");
        site.Compiler = site["tools/tsc.js"];
        site.AssertErrors("TSM2001");
        site.Write("--- tools/tsc.js\nthrow new Error('broken');");
        site.AssertErrors("TSM2002");
    }
}
