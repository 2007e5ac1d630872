using System.Globalization;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Tests;

[TestClass]
public sealed class IncrementalTests
{
    private const int Steps = 14;

    private static readonly string[] Modules = ["Core", "Sales", "App"];

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void AnySequenceOfEdits_GivesWhatACleanBuildElsewhereGives(int seed)
    {
        var random = new Random(seed);
        var memory = seed % 2 == 0 ? new CacheMemory() : null;
        using var site = new TestSite("""
            --- modules/Core/kind.ts
            const enum Kind { A = 0 }
            --- modules/Sales/module.json
            { "dependencies": ["Core"], "styles": ["sales.css"] }
            --- modules/Sales/sales.css
            --- modules/App/module.json
            { "dependencies": ["Sales"] }
            --- modules/App/row.html
            --- modules/App/main.ts
            import row from "text!./row.html";
            console.log(row, Kind.A);
            """);
        var options = TestSite.Debug;
        var successes = 0;
        for (var step = 0; step < Steps; step++)
        {
            Edit(site, random);
            if (random.Next(3) == 0)
                options = new() { Bundle = Flip(), Fingerprint = Flip(), SourceMaps = Flip(), DebugScripts = Flip(), Integrity = Flip(), Compress = Flip(), TypeCheck = (TypeCheck)random.Next(3) };
            var result = site.Run(options, memory);
            using var clean = new TestSite();
            clean.CopyFrom(site["modules"], "modules");
            Assert.AreEqual(clean.Log(clean.Run(options)), site.Log(result), $"Step {step}");
            if (result.Succeeded && ++successes > 0)
                CollectionAssert.AreEqual(clean.Files(), site.Files(), $"Step {step}");
        }
        Assert.IsGreaterThan(Steps / 3, successes);

        bool Flip() => random.Next(2) == 0;
    }

    [TestMethod]
    public void Edit_CompilesOnlyWhatDependsOnIt_AndRenamesNoOtherBundle()
    {
        using var site = new TestSite("""
            --- ../Lib/modules/Core/core.ts
            namespace Core { export function f(): number { return 1; } }
            --- modules/Other/other.ts
            console.log("other");
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/app.ts
            console.log(Core.f());
            """) { References = ["Lib"] };
        site.Write($$"""
            --- spy/tsc.js
            const fs = require("fs"), { spawnSync } = require("child_process");
            if (fs.existsSync("src"))
                fs.appendFileSync(__dirname + "/log", fs.readdirSync("src").filter(name => name[0] !== "~").join(" ") + ";");
            process.exit(spawnSync({{JsonText.Quote(TestSite.NativeCompiler)}}, process.argv.slice(2), { stdio: "inherit" }).status);
            """);
        site.Compiler = site["spy/tsc.js"];
        string Compiled(string project = "Site")
        {
            File.WriteAllText(site["spy/log"], "");
            Assert.IsTrue(site.Run(TestSite.Release, project: project).Succeeded);
            return File.ReadAllText(site["spy/log"]);
        }

        Assert.AreEqual("Core;", Compiled("Lib"));
        Assert.AreEqual("App Other;", Compiled());
        Assert.AreEqual("", Compiled());
        var before = site.Files().Keys;
        site.Write("--- ../Lib/modules/Core/core.ts\nnamespace Core { export function f(): number { return 2; } }");
        Assert.AreEqual("Core;", Compiled());
        Assert.StartsWith("modules/Core/module.", site.Files().Keys.Except(before).Single());
        site.Write("--- ../Lib/modules/Core/core.ts\nnamespace Core { export function f(): string { return ''; } }");
        Assert.AreEqual("Core;App;", Compiled());
        Assert.DoesNotContain(Path.GetDirectoryName(site.Root)!, File.ReadAllText(site["obj/cache/cache.bin"]));
    }

    private static void Edit(TestSite site, Random random)
    {
        var (module, name, number) = (Modules[random.Next(Modules.Length)], $"f{random.Next(3)}", random.Next(3).ToString(CultureInfo.InvariantCulture));
        var (path, text) = random.Next(9) switch
        {
            0 => ("Core/kind.ts", $"const enum Kind {{ A = {number} }}"),
            1 => ("App/row.html", $"<p>{number}"),
            2 => ("Sales/sales.css", $"p {{ order: {number} }}"),
            3 => ($"{module}/{name}.js", $"console.log({number})"),
            4 => ($"{module}/{name}.ts", $"export const x = Kind.A + {number};"),
            5 => ($"{module}/{name}.ts", $"module {module}.{name} {{ export var x: number = {(number == "0" ? "''" : number)}; }}"),
            6 => ($"{module}/tsconfig.json", $"{{ \"compilerOptions\": {{ \"strict\": {(number == "0" ? "true" : "false")} }} }}"),
            _ => (null, ""),
        };
        if (path is not null)
        {
            site.Write($"--- modules/{path}\n{text}");
            File.SetLastWriteTimeUtc(site["modules/" + path], new DateTime(2001, 1, 1));
        }
        else if (Directory.GetFiles(site["modules"], "f?.*", SearchOption.AllDirectories).Order().ToList() is [_, ..] files && files[random.Next(files.Count)] is var file)
        {
            if (number == "0")
                File.Delete(file);
            else
                File.Move(file, Path.Join(Path.GetDirectoryName(file), name + Path.GetExtension(file)), overwrite: true);
        }
    }
}
