using System.Text.Json;
using TsModules.Build.Engine.Compilation.Syntax;

namespace TsModules.Build.Engine.Tests.Compilation;

[TestClass]
public sealed class OutlineReaderTests
{
    private const string AskTypeScript = """
        const ts = require(process.argv[2]), fs = require("fs");
        console.log(JSON.stringify(JSON.parse(fs.readFileSync("files.json", "utf8")).map(name => {
            const file = ts.createSourceFile(name, fs.readFileSync(name, "utf8"), ts.ScriptTarget.Latest, true), ids = [];
            let keywords = 0;
            (function visit(node) {
                if (ts.isStringLiteral(node) && ts.tryGetImportFromModuleSpecifier(node) && (!ts.isCallExpression(node.parent) || ts.isImportCall(node.parent)) || ts.isStringLiteral(node) && ts.isModuleDeclaration(node.parent))
                    ids.push(node.text);
                if (ts.isModuleDeclaration(node) && ts.isIdentifier(node.name) && node.getChildren().some(child => child.kind === ts.SyntaxKind.ModuleKeyword))
                    keywords++;
                ts.forEachChild(node, visit);
            })(file);
            return `${ts.isExternalModule(file) ? "True" : "False"} ${keywords} ${ids.join()}`;
        })));
        """;

    private static readonly string[] Traps =
    [
        "var a = b / c; import x from './x'; var d = e / f;",
        "if (a) /import 'no'/.test(b); module A.B { }",
        "var a = (b) / 2, c = '/'; module\nA\n{ }",
        "var t = `import 'no' ${ `${ { a: '}' }.a }` } export`; declare module M { }",
        "// import 'no'\n/* export { } */ var from = 'x', module = 1; module.exports = { import: 1, export: 2 };",
        "import A = B.C; namespace N { export import D = A; export var e; }",
        "import type T = require('./t'); export import u = require('./u'); let v: import('./v').V = import('./w');",
        "declare module 'm' { import x = require('x'); export = x; module Inner { } }",
        "var a = b! / 2, c = d++ / 2, e = [1] / 2; export * as f from \"./f\"; var g = /[/'\"`]/g;",
        "class C { import() { } export = 1; module<T>(a: T) { return a; } } var x = <any>y / 2; var s = '/';",
        "function f() { } /'/.test(''); var o = { } / 2; var p = '/'; import './end';",
        "tsx: const a = <b c=\"it's\" d={`}`}>don't import 'no' // <i>{x < y ? <u/> : '>'}</i></b>; import './yes';",
        "tsx: const f = <T,>(a: T) => a, g = <T extends U>(a: T) => <>'</>; export { f } from './f';",
        "tsx: const a = useState<string>('x'), b = c < d, e = <F<G> h='\\' />; import './yes';",
        "tsx: type F = <T>(a: T) => T; interface I { <T>(a: T): T } import './yes';",
    ];

    [TestMethod]
    public void Outline_AgreesWithTypeScriptsParser()
    {
        using var folder = new TempFolder();
        string[] files = [
            .. Traps.Select((code, i) => folder.Write($"{i}.{(code.StartsWith("tsx:", StringComparison.Ordinal) ? "tsx" : "ts")}", code.Replace("tsx:", ""))),
            .. "three/src/core three/src/renderers/webgl @types/jquery knockout/build/types moment/src/lib/create".Split(' ')
                .SelectMany(path => Directory.GetFiles(NpmPackages.Path(path), "*.?s")).Where(file => file.EndsWith(".ts", StringComparison.Ordinal) || file.EndsWith(".js", StringComparison.Ordinal)),
            .. "jquery/dist/jquery.min.js angular/angular.min.js vue/dist/vue.esm-browser.prod.js".Split(' ').Select(NpmPackages.Path)];
        folder.Write("files.json", JsonSerializer.Serialize(files));
        var expected = JsonSerializer.Deserialize<string[]>(Command.Run(folder.Root, "node", folder.Write("ask.js", AskTypeScript), NpmPackages.Path("typescript5")).Succeeded().Output)!;

        var differences = files.Zip(expected, (file, theirs) =>
        {
            var outline = OutlineReader.Read(File.ReadAllText(file), allowJsx: file.EndsWith('x'));
            var ours = $"{outline.IsExternal} {outline.ModuleKeywords.Count} {string.Join(',', outline.Specifiers.Where(specifier => specifier.IsTyped).Select(specifier => specifier.Text))}";
            return ours == theirs ? "" : $"{Path.GetFileName(file)}: {ours} <> {theirs}\n";
        });
        Assert.AreEqual("", string.Concat(differences));
    }

    [TestMethod]
    public void Outline_OfAnyText_StaysWithinIt()
    {
        var random = new Random(7);
        string[] parts = [.. Traps.SelectMany(trap => trap.Split(' ')), "\n", "\\", "\"", "${", "<", "</", "/*", "/// <reference path=", "\n/// <amd-module name=\"a\"/>\n", "\uD83D", "define(", "require([", "* as"];
        for (var i = 0; i < 20_000; i++)
        {
            var text = string.Join(i % 3 == 0 ? "" : " ", Enumerable.Range(0, random.Next(12)).Select(_ => parts[random.Next(parts.Length)]));
            var outline = OutlineReader.Read(text, allowJsx: i % 2 == 0);
            Assert.IsTrue(outline.Specifiers.TrueForAll(specifier => specifier.Start < specifier.End && specifier.End <= text.Length), text);
            Assert.IsTrue(outline.ModuleKeywords.TrueForAll(at => text.AsSpan(at).StartsWith("module")), text);
        }
    }
}
