using System.Text;

namespace TsModules.Build.Engine.Tests.Bundling.Styles;

[TestClass]
public sealed class StyleBundlerTests
{
    [TestMethod]
    [DataRow("a > b , c :hover { color : red ! important ; /* x */ margin: 0  calc( 1px + 2px ) ; }", "a>b,c :hover{color:red! important;margin:0 calc(1px + 2px)}")]
    [DataRow("/*! MIT */ /* x */ a { --x: { a : b }  c ; --y: ; & + b { top: 0 } }", "/*! MIT */a{--x:{ a : b }  c;--y: ;&+b{top:0}}")]
    [DataRow("@media screen and (min-width: 1px) { a/**/b, .\\31/**/ c { content: '/* ; } */' } }", "@media screen and (min-width:1px){a/**/b,.\\31/**/ c{content:'/* ; } */'}}")]
    [DataRow("a { top : { var( --x ) } }", "a{top :{var(--x)} }")]
    [DataRow("@charset 'x'; a { content: 'é' } /*# sourceMappingURL=a.css.map */", "@charset \"UTF-8\";a{content:'é'}")]
    [DataRow("@import url(b.css) layer(x) supports(display: grid) print, screen;", "@media print,screen{@supports (display: grid){@layer x{b{top:0}}}}")]
    [DataRow("@IMPORT 'B.css?v=1' layer; @import '..\\sub\\x\\..\\b.css'", "@layer{b{top:0}}b{top:0}")]
    [DataRow("@import 'b.css'; @import url(//cdn/a.css) print; @namespace s url(svg);", "@import url(//cdn/a.css) print;@namespace s url(svg);b{top:0}")]
    [DataRow("a{b:url( i.png?#x ),url('i.png'),image-set('i.png' type('image/png'))}", "a{b:url(sub/i.png?#x),url(\"sub/i.png\"),image-set(\"sub/i.png\" type('image/png'))}")]
    [DataRow("a{b:url(#a) url(data:a;b) url(/a.png) url(https://a/b.png) url() 'i.png';behavior:url(a.htc)}", "a{b:url(#a) url(data:a;b) url(/a.png) url(https://a/b.png) url() 'i.png';behavior:url(a.htc)}")]
    [DataRow("a{b:url('é #1%.png') url(../../../logo.png) url(../../../public/logo.png)}", "a{b:url(\"sub/%C3%A9%20%231%25.png\") url(../../logo.png) url(../../logo.png)}")]
    [DataRow("@import 'kit/kit.css';", "k{src:url(../../npm/kit/k.woff)}")]
    public void Build_Bundles(string css, string bundle)
    {
        using var site = StyleFixture.With(
            ("sub/a.css", css), ("sub/b.css", "b { top: 0 }"), ("sub/i.png", ""), ("sub/é #1%.png", ""), ("../../public/logo.png", ""),
            ("../../node_modules/kit/kit.css", "k{src:url(k.woff)}"), ("../../node_modules/kit/k.woff", ""));
        var styles = site.Styles("sub/a.css");
        Assert.AreEqual(bundle, site.Log + styles.Linked.SingleOrDefault()?.Text());
    }

    [TestMethod]
    [DataRow("@import 'bb.css';", "(2,9): error TSM3301: The imported style sheet 'bb.css' does not exist. Did you mean 'b.css'?")]
    [DataRow("@import 'a.css';", "TSM3302: These style sheets import each other in a circle: modules/App/a.css -> modules/App/a.css")]
    [DataRow("@import '../../appsettings.json';", "TSM3303")]
    [DataRow("a{b:url(../../appsettings.json)}", "TSM3303")]
    [DataRow("a{b:url(../../../outside.png)}", "TSM3303")]
    [DataRow("a{b:url(../../assets/link.png)}", "TSM3303")]
    [DataRow("a{} @import 'b.css';", "TSM3304")]
    [DataRow("a{ /* b", "(2,4): warning TSM3305: This comment")]
    [DataRow("a{}} b{}", "(2,4): warning TSM3306")]
    [DataRow("@namespace url(svg);", "TSM3307")]
    [DataRow("@import 'remote.css' screen;", "TSM3308")]
    [DataRow("@import 'sub/user.css'; a{--i:url(i.png);b:var(--i)}", "TSM3309")]
    [DataRow("a{b:url(j.png)}", "(2,5): warning TSM5201: 'j.png' points at 'modules/App/j.png', which is not in the site. Did you mean 'i.png'?")]
    [DataRow("a{b:url(I.png)}", "TSM5202")]
    public void Build_ReportsTheSameInBothForms(string css, string message)
    {
        using var site = StyleFixture.With(
            ("a.css", "\n" + css), ("b.css", ""), ("i.png", ""), ("remote.css", "@import '//cdn/a.css' print;"), ("sub/user.css", "a{b:var(--i)}"), ("../../appsettings.json", ""), ("../../../outside.png", ""));
        site.Link("assets/link.png", "appsettings.json");
        foreach (var bundle in new[] { true, false })
        {
            site.Options = new() { Bundle = bundle };
            site.Styles("a.css", "b.css");
            Assert.Contains(message, site.Log);
            Assert.HasCount(1, site.Diagnostics, site.Log);
        }
    }

    [TestMethod]
    public void Build_FingerprintsTheBundleByWhatItNames()
    {
        using var site = StyleFixture.With(("a.css", "a{b:url(../../assets/i.png?v=4)}"), ("../../assets/i.png", "1"));
        site.Options = new() { Bundle = true, Fingerprint = true };
        var first = site.Styles("a.css").Linked[0];
        Assert.MatchesRegex(@"^modules/App/module\.[0-9a-f]{10}\.min\.css$", first.Path.Value);
        Assert.AreEqual("a{b:url(../../assets/i.6b86b273ff.png?v=4)}", first.Text());
        Assert.AreEqual("1", File.ReadAllText(site["dist/assets/i.6b86b273ff.png"]));
        site.Write("assets/i.png", "2");
        Assert.AreNotEqual(first.Path, site.Styles("a.css").Linked[0].Path);
    }

    [TestMethod]
    public void Build_KeepsPerSourceFilesReadableAndStaticOnesUntouched()
    {
        const string Css = "/* note */\n@import '../../Content/plain.css';\na {\n  b: url(i.png);\n}\n";
        using var site = StyleFixture.With(("a.css", Css), ("i.png", ""), ("../../Content/plain.css", "a {}\r\n"), ("../../Content/odd.css", "@import 'PLAIN.css';"));
        var sheets = site.Styles("a.css", "../../Content/odd.css").PerSource;
        Assert.AreEqual(("modules/App/a.css", Css), (sheets[0].Path.Value, sheets[0].Text()));
        Assert.AreEqual("@import \"plain.css\";", sheets[1].Text());
        Assert.AreEqual("@import 'PLAIN.css';", File.ReadAllText(site["dist/Content/odd.css"]));
    }

    [TestMethod]
    public void Build_ImportsFromAModuleOfAnotherProject()
    {
        using var site = StyleFixture.With(("a.css", "@import '../Core/theme.css';"), ("../../../Lib/modules/Core/theme.css", "a{b:url(i.png)}"), ("../../../Lib/modules/Core/i.png", ""));
        site.Projects.Add(new("Lib", site["../Lib"], []));
        site.Modules.Add(new(site.Projects[1], site["../Lib/modules/Core"], "modules/Core/"));
        Assert.AreEqual("a{b:url(../Core/i.png)}", site.Styles("a.css").Linked[0].Text());
    }

    [TestMethod]
    [DataRow(65001, "", "")]
    [DataRow(1200, "", "")]
    [DataRow(1252, "", "TSM1003")]
    [DataRow(1252, "@charset \"iso-8859-1\";", "")]
    [DataRow(1251, "@charset \"windows-1251\";", "")]
    public void Build_WritesUtf8WhateverTheSource(int codePage, string declaration, string codes)
    {
        using var site = StyleFixture.With();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        site.Write("modules/App/a.css", [.. encoding.Preamble, .. encoding.GetBytes(declaration + "a{\r\nb:'€'}")]);
        var styles = site.Styles("a.css");
        Assert.AreEqual((codes, "@charset \"UTF-8\";a{b:'€'}", "@charset \"UTF-8\";a{\nb:'€'}"), (site.Codes, styles.Linked[0].Text(), styles.PerSource[0].Text()));
    }

    [TestMethod]
    [DataRow(40, 2, "TSM3310")]
    [DataRow(70, 1, "TSM3310")]
    [DataRow(60, 1, "")]
    public void Build_LimitsImports(int depth, int width, string codes)
    {
        using var site = StyleFixture.With([.. Enumerable.Range(0, depth + 1).Select(i => ($"{i}.css", string.Concat(Enumerable.Repeat($"@import '{i + 1}.css';", i < depth ? width : 0))))]);
        site.Styles("0.css");
        Assert.AreEqual(codes, site.Codes);
    }

    [TestMethod]
    public void Build_RefusesDeepNesting()
    {
        using var site = StyleFixture.With(("a.css", string.Concat(Enumerable.Repeat("a{", 100_000))));
        site.Styles("a.css");
        Assert.AreEqual("TSM1008", site.Codes);
    }

    [TestMethod]
    public void Build_OfRandomTokens_ReportsInsideTheSheetAndNeverThrows()
    {
        var (random, built) = (new Random(12), 0);
        string[] parts =
        [
            "@import", "@import ", "@namespace ", "@charset ", "@layer ", "@media ", "url(", "url( '", "image-set(", "var(", "layer", "layer(", "supports(", "'b.css'", "i.png", "../", "//a", "%", "?", "#",
            "a", "a{b:", "--x", "--x:", ":", ";", ",", "{", "}", "(", ")", "[", "'", "\"", "\\", "\\0", "\\d800 ", "/*", "/*!", "*/", "<!--", " ", "\n", "\f", "\0", "😀",
        ];
        using var site = StyleFixture.With(("b.css", "b{top:var(--x)}"), ("i.png", ""));
        site.Options = site.Options with { SourceMaps = true, Fingerprint = true };
        for (var round = 0; round < StyleFixture.Rounds(1000); round++)
        {
            var css = string.Concat(random.GetItems(parts, random.Next(1, 12)));
            built += site.Unwritten(site.Write("modules/App/a.css", "/**/" + css)).Linked.Count;
            Assert.IsTrue(site.Diagnostics.All(problem => problem.Location.Line <= css.Split('\n').Length), css);
        }
        Assert.IsGreaterThan(750, built);
    }

    [TestMethod]
    public void Build_MapsEachDeclarationToItsSource()
    {
        using var site = StyleFixture.With(("a.css", "@import 'sub/b #.css' print;\n/*! é\n*/\na {\n  b: url(i.png); left: 1px;\n}"), ("sub/b #.css", "\n\n b {\n   top: 0 }"), ("i.png", ""));
        site.Options = new() { Bundle = true, Fingerprint = true, SourceMaps = true };
        const string Script = """
            const { TraceMap, originalPositionFor } = require(process.argv[1]), read = file => require("fs").readFileSync(file, "utf8");
            const css = read(process.argv[2]), map = new TraceMap(read(css.match(/sourceMappingURL=(\S+)/)[1]));
            for (const text of ["top:", "a{", "left:"]) {
                const lines = css.slice(0, css.lastIndexOf(text)).split("\n");
                const { source, line, column } = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
                console.log(source, line, String(column));
            }
            """;
        var bundle = site.Styles("a.css").Linked[0].Path.Name;
        var output = Command.Run(site["dist/modules/App"], "node", "-e", Script, NpmPackages.Path("@jridgewell/trace-mapping"), bundle).Succeeded().Output;
        Assert.AreEqual("sub/b%20%23.css 4 3\na.css 4 0\na.css 5 17\n", output.ReplaceLineEndings("\n"));
    }
}
