using System.Text;

namespace TsModules.Build.Engine.Tests.Bundling.Joining;

/// <summary>Bundles of what the real compiler writes.</summary>
[TestClass]
public sealed class CompiledBundleTests
{
    private const string Bundle = "modules/App/module.min.js";

    private static readonly BuildOptions Unhashed = TestSite.Release with { Fingerprint = false };

    [TestMethod]
    public async Task Bundle_KeepsEachFilesModeAndSeams()
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            { "scripts": ["a", "b", "c", "d", "e", "main"] }
            --- modules/App/a.ts
            #!/usr/bin/env node
            declare var leaked: number;
            leaked = 1
            function modeOfA() { return this ? "sloppy" : "strict" } // no line break follows
            --- modules/App/b.ts
            /*! Licence of b */
            "use strict"
            const shared = function () { return this ? "sloppy" : "strict" }
            var fromB = 2
            //# sourceMappingURL=stale.js.map
            --- modules/App/d.js
            [3].forEach(function (value) { with ({ value: 010 }) fromD = value })
            /* ends in a comment */
            --- modules/App/e.ts
            console.log(modeOfA(), shared.call(undefined), shared.name, leaked, ["fromB", "fromC", "fromD"].map(name => (window as any)[name]).join())
            --- modules/App/main.ts
            console.log((function () { return this ? "sloppy" : "strict" })(), "local" in window);
            export var local = 1
            """);
        File.WriteAllText(site["modules/App/c.js"], "(function () { fromC = arguments.callee.length })()\r\n//@ sourceURL=old.js", new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));

        await site.AssertLogs("sloppy strict shared 1 2,0,8", "strict false");
        site.Build(Unhashed);
        Assert.Contains("/*! Licence of b */", site.Read(Bundle));
        Assert.DoesNotContain("URL=", site.Read(Bundle));
    }

    [TestMethod]
    public async Task Bundle_RunsOldDecoratorsAndLoweredAsyncCodeWithOneCopyOfEachHelper()
    {
        const string Service = """
            @named class Service {
                #calls = 0;
                constructor(@inject(1) clock?: Date) {}
                @inject(2) async *count({ from, ...rest }: any) { yield await from; yield* [rest.to, ++this.#calls]; }
            }
            async function run() {
                const seen = [];
                for await (const value of new Service().count({ from: 1, to: 5 })) seen.push(value);
                return `${(Service as any).label} ${seen}`;
            }
            """;
        using var site = new TestSite($$"""
            --- tsconfig.json
            { "compilerOptions": { "target": "es2015", "lib": ["esnext", "dom"], "strict": false, "experimentalDecorators": true, "emitDecoratorMetadata": true } }
            --- modules/App/decorators.ts
            var uses = 0;
            function named(type: any) { type.label = type.name + type.length; }
            function inject(weight: number): any { return () => { uses += weight; }; }
            --- modules/App/first.ts
            namespace First { {{Service}} export const result = run(); }
            --- modules/App/second.ts
            namespace Second { {{Service}} export const result = run(); }
            --- modules/App/third.ts
            {{Service}} export default run();
            --- modules/App/main.ts
            import third from "./third";
            {{Service}}
            Promise.all([First.result, Second.result, third, run()]).then(all => console.log(uses, all.join(" ")));
            """);

        await site.AssertLogs("12" + string.Concat(Enumerable.Repeat(" Service1 1,5,1", 4)));
        site.Build(Unhashed);

        // Once for the global scripts and once for the modules.
        foreach (var helper in new[] { "__decorate", "__awaiter", "__asyncGenerator", "__rest", "__classPrivateFieldGet" })
            Assert.AreEqual(2, site.Read(Bundle).Split($"this&&this.{helper})").Length - 1, helper);
    }

    [TestMethod]
    public async Task Bundle_RunsStandardDecoratorsAndUsing()
    {
        const string Body = """
            @traced class Cart {
                @traced static accessor size = 2;
                @traced #add(a: number, b: number) { return a + b; }
                total() { using lock = { [Symbol.dispose]: () => { trace.push("closed"); } }; return this.#add.length + Cart.size; }
            }
            trace.push(Cart.name + new Cart().total());
            """;
        using var site = new TestSite($$"""
            --- tsconfig.json
            { "compilerOptions": { "target": "es2021", "lib": ["esnext", "dom"] } }
            --- modules/App/module.json
            { "scripts": ["trace", "strict", "sloppy", "main"] }
            --- modules/App/trace.ts
            const trace: string[] = [];
            function traced(_: unknown, context: DecoratorContext) { trace.push(String(context.name)); }
            --- modules/App/strict.ts
            "use strict";
            {{Body}}
            --- modules/App/sloppy.ts
            namespace Sloppy { {{Body}} }
            --- modules/App/main.ts
            export {};
            {{Body}}
            console.log(trace.join(" "));
            """);

        await site.AssertLogs(string.Join(' ', Enumerable.Repeat("size #add Cart closed Cart4", 3)));
    }

    [TestMethod]
    public async Task Bundle_LetsAngularJsInjectByNameWithoutMangling()
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            { "dependencies": ["angular"], "paths": { "angular": "../node_modules/angular/angular" }, "mangle": false }
            --- modules/App/app.ts
            declare const angular: any;
            module Shop {
                class Prices { constructor(public $filter: any) {} }
                angular.module("shop", ["ng"]).service("prices", Prices).run((prices: Prices) => console.log(prices.$filter("currency")(5)));
                angular.bootstrap(document.createElement("div"), ["shop"]);
            }
            """).WithPackages();

        await site.AssertLogs("$5.00");
    }

    [TestMethod]
    public void Bundle_MapsToTheLineAndColumnOfEachSource()
    {
        using var site = new TestSite("""
            --- tsconfig.json
            { "compilerOptions": { "target": "es2015", "strict": false, "experimentalDecorators": true } }
            --- modules/App/marks.d.ts
            declare var mark1: any, mark2: any, mark3: any, mark4: any, mark5: any, mark6: any, mark7: any, mark8: any, mark9: any, mark10: any;
            --- modules/App/old.ts
            /// <reference path="marks.d.ts" />
            /*! licence
                on two lines */
            module Shop.Old { mark1("é😀", mark2);
                interface Gone { size: number }
                @mark3 export class Cart { async total(count: number): Promise<number> { return await <any>mark4(count); } }
            }
            --- modules/App/plain.js
            "use strict";
            mark5(); function hoisted() {
                return mark6;
            }
            --- modules/App/parts/late.ts
            export const late = 1;
            --- modules/App/main.ts
            export const first: number = mark7();
            import * as all from "./parts/late";
            import("./parts/late").then(() => mark8(all));
            """);
        File.WriteAllText(site["modules/App/wide.ts"], "mark9();\r\n\tvar text: string = 'é' + mark10;\r\n", Encoding.Unicode);

        site.Build(Unhashed with { SourceMaps = true });

        Assert.EndsWith("\n//# sourceMappingURL=module.min.js.map\n", site.Read(Bundle));
        string[] sources = ["old.ts", "old.ts", "old.ts", "old.ts", "plain.js", "plain.js", "main.ts", "main.ts", "wide.ts", "wide.ts"];
        var found = MapReader.Marks(site.Read(Bundle), site.Read(Bundle + ".map"));
        CollectionAssert.AreEquivalent(sources.Select((source, i) => $"mark{i + 1} {source}").ToList(), found, string.Join('\n', found));
    }

    [TestMethod]
    public void Build_ReportsAFallbackAtItsSourceLineEachTime()
    {
        using var site = new TestSite("""
            --- tsconfig.json
            { "compilerOptions": { "target": "esnext" } }
            --- modules/App/main.ts
            interface Unseen { size: number }
            export function read(open: () => Disposable) {
                using file = open();
            }
            """);

        for (var build = 0; build < 2; build++)
            Assert.Contains("modules/App/main.ts(3,5): message TSM3201", site.Log(site.Build(TestSite.Release)));
    }

    [TestMethod]
    public void Build_RefusesAChainPastTheLimitAtItsFile()
    {
        using var site = new TestSite("--- modules/App/long.js\nvar sum = 1" + string.Concat(Enumerable.Repeat("+1", Limits.TreeDepth)));

        var result = site.Run(TestSite.Release);

        Assert.IsFalse(result.Succeeded);
        Assert.MatchesRegex($"long.js.*: error TSM.*{Limits.TreeDepth} levels", site.Log(result));
    }
}
