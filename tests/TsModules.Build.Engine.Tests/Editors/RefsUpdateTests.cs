using System.Text;
using TsModules.Build.Engine.Editors;

namespace TsModules.Build.Engine.Tests.Editors;

[TestClass]
public sealed class RefsUpdateTests
{
    private const string Solution = """
        --- tsconfig.json
        { "compilerOptions": { "strict": true, "baseUrl": "modules", "paths": { "@app/*": ["App/*"] }, "outDir": "out", "module": "amd", "esModuleInterop": true }, "include": ["modules", "typings"] }
        --- typings/shared.d.ts
        declare const sharedFlag: boolean;
        --- modules/App/module.json
        { "dependencies": ["Core", "Old", "chart"], "lazy": ["Help"], "paths": { "chart": "scripts/chart" } }
        --- modules/App/main.ts
        import { publish } from "Core/events";
        import { version } from "Core";
        import { named } from "by-name";
        import { near } from "../Core/near";
        import { button } from "Kit/button";
        import { local } from "@app/local";
        import { draw } from "chart";
        import row from "text!./row.html";
        const text: string = publish(version + named + near + button + local + draw() + row + sharedFlag + Kit.colour + new Core.Entity().id + Old.late);
        import("Help/topics").then(help => help.topics);
        tsModules.load("Help");
        --- modules/App/local.ts
        export const local = 1;
        --- modules/App/row.html
        --- modules/App/Inner/module.json
        { "dependencies": ["Core"] }
        --- modules/App/Inner/inner.ts
        namespace Inner { export const id = Core.Entity.name; }
        --- modules/Help/module.json
        { "dependencies": ["App"] }
        --- modules/Help/topics.ts
        export const topics = [Core.Entity];
        --- modules/Help/ref.js
        console.log("a script that happens to be named so");
        --- modules/Old/module.json
        { "dependencies": ["Core"] }
        --- modules/Old/tsconfig.json
        { // Mine.
          "compilerOptions": { "paths": { "mine": ["./mine.ts"] } },
          "files": ["z.ts", "a.ts"], "include": ["mine.ts"]
        }
        --- modules/Old/ref.ts
        /// <reference path="../../vendor/old.d.ts" />
        --- modules/Old/z.ts
        /// <reference path="ref.ts" />
        namespace Old { export const early = typeof oldGlobal; }
        --- modules/Old/a.ts
        namespace Old { export const late = early; }
        --- modules/Old/mine.ts
        import { button } from "Kit/button";
        export const mine = (loose) => button + Old.late + oldGlobal;
        --- vendor/old.d.ts
        declare const oldGlobal: number;
        --- scripts/chart.js
        define(function () { return { draw: function () { return 1; } }; });
        --- scripts/chart.d.ts
        export function draw(): number;
        --- ../Lib/modules/Core/module.json
        { "dependencies": ["Kit"] }
        --- ../Lib/modules/Core/entity.ts
        namespace Core { export class Entity { id = Kit.colour; } }
        --- ../Lib/modules/Core/events.ts
        export const publish = (name: string) => name;
        --- ../Lib/modules/Core/index.ts
        export const version = "1";
        --- ../Lib/modules/Core/near.ts
        export const near = 1;
        --- ../Lib/modules/Core/named.ts
        /// <amd-module name="by-name" />
        export const named = 1;
        --- ../Package/modules/Kit/colours.ts
        namespace Kit { export const colour = "red"; }
        --- ../Package/modules/Kit/button.ts
        export const button = 1;
        """;

    [TestMethod]
    public void Run_LetsAnEditorCrossModulesProjectsAndPackages()
    {
        using var site = new TestSite(Solution) { References = ["Lib", "Package"] };
        Update(site, "Lib");
        Update(site);
        site.Write("--- modules/App/new.ts\nconst added = (loose) => Core.Entity;\n--- ../Lib/modules/Core/wrong.ts\nimport { local } from \"App/local\";\nOld.late;");

        Assert.AreEqual(
            """
            publish: ../Lib/modules/Core/events.ts
            version: ../Lib/modules/Core/index.ts
            named: ../Lib/modules/Core/named.ts
            near: ../Lib/modules/Core/near.ts
            button: .tsmodules/packages/Package/modules/Kit/button.ts
            colour: .tsmodules/packages/Package/modules/Kit/colours.ts
            local: modules/App/local.ts
            draw: scripts/chart.d.ts
            Entity: ../Lib/modules/Core/entity.ts
            topics: modules/Help/topics.ts
            load: .tsmodules/App.d.ts
            modules/App/new.ts: TS7006 Parameter 'loose' implicitly has an 'any' type.
            oldGlobal: vendor/old.d.ts
            ../Lib/modules/Core/wrong.ts: TS2307 Cannot find module 'App/local' or its corresponding type declarations.
            ../Lib/modules/Core/wrong.ts: TS2304 Cannot find name 'Old'.
            """,
            Editor.Ask(
                site.Root, "typescript5", "modules/App/main.ts publish version named near button colour local draw Entity topics load", "modules/App/new.ts", "modules/App/ref.ts",
                "modules/App/Inner/inner.ts", "modules/Help/topics.ts", "modules/Old/mine.ts oldGlobal", "../Lib/modules/Core/entity.ts", "../Lib/modules/Core/wrong.ts"));
    }

    [TestMethod]
    public void Run_ChangesNeitherTheSiteNorAnythingTheSecondTime()
    {
        using var site = new TestSite(Solution) { References = ["Lib", "Package"] };
        string Build()
        {
            Assert.AreEqual("", site.Log(SiteBuilder.Build(Request(site, "Site"))));
            return string.Join('\n', site.Files());
        }

        var before = Build();
        Assert.IsNotEmpty(Update(site, "Lib"));
        var written = Update(site);

        Assert.IsEmpty(Update(site));
        Assert.AreEqual(before, Build());
        Assert.IsTrue(written.All(file => DiskPath.IsWithin(site.Root, file) && !File.ReadAllText(file).Contains(DiskPath.Parent(site.Root), StringComparison.Ordinal)));
        Directory.Delete(site[".tsmodules"], recursive: true);
        Assert.AreEqual(before, Build());
    }

    [TestMethod]
    [DataRow(65001)]
    [DataRow(1200)]
    [DataRow(1251)]
    public void Run_KeepsTheUsersLinesAndBytes(int codePage)
    {
        const string Theirs = "// Типы\r\n/// <reference path='a.ts' />\r\n/// <reference types=\"node\" />";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        using var site = new TestSite("--- modules/App/module.json\n{ \"dependencies\": [\"Core\"] }\n--- modules/App/a.ts\nvar a;\n--- modules/App/b.ts\nvar b;\n--- modules/Core/c.ts\nvar c;");
        var file = site["modules/App/ref.ts"];
        File.WriteAllText(file, Theirs, encoding);
        Update(site);
        File.WriteAllBytes(file, [.. File.ReadAllBytes(file), .. encoding.GetBytes("// Конец")]);
        File.Move(site["modules/App/b.ts"], site["modules/App/d.ts"]);
        Update(site);

        const string Ours = """

            // 'dotnet build -t:TsModulesUpdateRefs' writes the generated tags, for editors, and keeps every other line.
            /// <reference path="../Core/ref.ts" generated="true" />
            /// <reference path="d.ts" generated="true" />

            """;
        CollectionAssert.AreEqual((byte[])[.. encoding.Preamble, .. encoding.GetBytes(Theirs + Ours.ReplaceLineEndings("\r\n") + "// Конец")], File.ReadAllBytes(file), File.ReadAllText(file, encoding));
    }

    [TestMethod]
    public void Run_LeavesCodeNamedRefAndForgetsAModuleThatIsGone()
    {
        using var site = new TestSite("--- modules/App/ref.ts\nexport const ref = 1;\n--- modules/Gone/a.ts\n--- .tsmodules/notes.txt\nmine");
        Update(site);
        Directory.Delete(site["modules/Gone"], recursive: true);
        Update(site);

        Assert.AreEqual("export const ref = 1;", File.ReadAllText(site["modules/App/ref.ts"]));
        Assert.AreEqual(
            ".gitignore App.d.ts App.ref.ts module.schema.json notes.txt tsconfig.App.json",
            string.Join(' ', Directory.GetFiles(site[".tsmodules"]).Select(Path.GetFileName).Order(StringComparer.Ordinal)));
    }

    [TestMethod]
    public void Run_ReportsWhatItCannotChangeAndLeavesIt()
    {
        using var site = new TestSite("--- modules/A/tsconfig.json\n{ oops }\n--- modules/B/ref.ts\n// B\n--- modules/C/c.ts\n--- shared.json\n{}");
        File.SetAttributes(site["modules/B/ref.ts"], FileAttributes.ReadOnly);
        File.CreateSymbolicLink(site["modules/C/tsconfig.json"], site["shared.json"]);

        var log = site.Log(RefsUpdate.Run(Request(site, "Site")));
        File.SetAttributes(site["modules/B/ref.ts"], FileAttributes.Normal);

        Assert.MatchesRegex(@"^modules/A/tsconfig.json\(1,3\): error TSM1005.*\nmodules/B/ref.ts: error TSM5701.*read-only.*\nmodules/C/tsconfig.json: error TSM5701.*symbolic link.*$", log);
        Assert.AreEqual("{ oops }// B{}", string.Concat(new[] { "modules/A/tsconfig.json", "modules/B/ref.ts", "shared.json" }.Select(file => File.ReadAllText(site[file]))));
    }

    [TestMethod]
    public void Run_WithAMistakeInAManifest_WritesNothing()
    {
        using var site = new TestSite("--- modules/A/module.json\n{ \"dependencies\": [\"Nowhere\"] }");
        Assert.Contains("Nowhere", site.Log(RefsUpdate.Run(Request(site, "Site"))));
        Assert.HasCount(1, Directory.GetFiles(site.Root, "*", SearchOption.AllDirectories));
    }

    [TestMethod]
    public void RunAndBuild_ReadALinkedPackageOnce()
    {
        using var site = new TestSite("""
            --- modules/Core/module.json
            { "dependencies": ["kit"] }
            --- modules/App/module.json
            { "dependencies": ["Core", "kit-extra"], "paths": { "kit": "scripts/kit", "kit-extra": "scripts/extra" } }
            --- modules/App/a.ts
            var route: kit.Route;
            --- scripts/kit.js
            --- scripts/extra.js
            --- store/node_modules/@types/kit/index.d.ts
            export as namespace kit;
            export = kit;
            declare namespace kit { const version: string; }
            --- store/node_modules/@types/kit-extra/index.d.ts
            import "kit";
            declare module "kit" { interface Route {} }
            """);
        Directory.CreateSymbolicLink(site["node_modules"], site["store/node_modules"]);
        site.Build();
        Update(site);
        Assert.Contains("\"../../store/node_modules/@types/kit/index.d.ts\"", File.ReadAllText(site["modules/Core/ref.ts"]));
    }

    [TestMethod]
    public void Build_LaysOptionsInTheNewTsConfigOverTheProjects()
    {
        using var site = new TestSite("--- tsconfig.json\n{ \"compilerOptions\": { \"noImplicitAny\": true } }\n--- modules/App/a.ts\nfunction f(a) { var unused; }");
        Update(site);
        var file = site["modules/App/tsconfig.json"];
        File.WriteAllText(file, File.ReadAllText(file).Replace("\"extends\":", "\"compilerOptions\": { \"noUnusedLocals\": true }, \"extends\":", StringComparison.Ordinal));
        site.AssertErrors("TS7006", "TS6133");
    }

    /// <summary>The folder named Package stands for a restored package.</summary>
    private static BuildRequest Request(TestSite site, string name)
    {
        var request = site.Request(TestSite.Debug, name);
        return request with { Projects = [.. request.Projects.Select(project => project.Name == "Package" ? project with { PackageRoot = project.Directory } : project)] };
    }

    private static IReadOnlyList<string> Update(TestSite site, string project = "Site")
    {
        var result = RefsUpdate.Run(Request(site, project));
        Assert.AreEqual("", site.Log(result));
        return result.Outputs;
    }
}
