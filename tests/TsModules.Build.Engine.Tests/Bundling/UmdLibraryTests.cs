namespace TsModules.Build.Engine.Tests.Bundling;

[TestClass]
public sealed class UmdLibraryTests
{
    [TestMethod]
    [DataRow("main.ts", "import { half } from \"./half\"; import * as _ from \"underscore\"; export const run = () => half(Core.base) + _.max([1, 2]);")]
    [DataRow("kit.ts", "declare const _: any; namespace Acme.Kit { export const run = () => Core.base / 2 + _.max([1, 2]); }")]
    public async Task Library_LoadsAsAGlobal_UnderRequireJs_UnderSystemJs_AndInNode(string file, string code)
    {
        const string Library = "modules/Kit/module.umd.js";
        using var site = new TestSite($$"""
            --- modules/Core/base.ts
            namespace Core { export const base = 80; }
            --- modules/Kit/module.json
            { "umd": "Acme.Kit", "dependencies": ["Core", "underscore"] }
            --- modules/Kit/half.ts
            export const half = (n: number) => n / 2;
            --- modules/Kit/{{file}}
            {{code}}
            --- public/global.html
            <script src="underscore.js"></script><script src="{{Library}}"></script>
            <script>console.log(Acme.Kit.run(), typeof Core, typeof tsModules)</script>
            --- public/requirejs.html
            <script src="require.js"></script>
            <script>require(["{{Library}}"], kit => console.log(kit.run(), typeof Core, typeof tsModules))</script>
            --- public/systemjs.html
            <script type="systemjs-importmap">{ "imports": { "underscore": "./underscore.js" } }</script>
            <script src="system.js"></script><script src="amd.js"></script><script src="named-register.js"></script>
            <script>System.import("./{{Library}}").then(kit => console.log(kit.default.run(), typeof Core, typeof tsModules))</script>
            """).WithPackages();
        foreach (var script in "underscore/underscore.js requirejs/require.js systemjs/dist/system.js systemjs/dist/extras/amd.js systemjs/dist/extras/named-register.js".Split(' '))
            File.Copy(NpmPackages.Path(script), site["public/" + Path.GetFileName(script)]);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            site.Build(options);
            await using var server = await StaticServer.Start(site.Output);
            foreach (var page in "global requirejs systemjs".Split(' '))
            {
                await using var browser = await Browser.Open($"{server.Url}{page}.html");
                await browser.AssertLogs("42 undefined undefined");
            }
            Assert.AreEqual("42", Command.Run(site.Output, "node", "-p", $"String(require('./{Library}').run())").Succeeded().Output.Trim());
        }
    }
}
