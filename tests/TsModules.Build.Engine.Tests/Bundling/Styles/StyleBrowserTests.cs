using TsModules.Build.Engine.Site;
using TsModules.Build.Engine.Tests.Site;

namespace TsModules.Build.Engine.Tests.Bundling.Styles;

/// <summary>Chromium is the judge of whether a bundle means what its sources mean.</summary>
[TestClass]
public sealed class StyleBrowserTests
{
    // The text of --image moves with its sheet; the property that uses it shows where it leads.
    private const string ComputedStyles = """
        () => [...document.querySelectorAll("body, body *")].flatMap(element => [null, "::before"].flatMap(pseudo => {
            const style = getComputedStyle(element, pseudo);
            const names = [...style, ...[...element.computedStyleMap().keys()].filter(name => name.startsWith("--"))];
            return names.filter(name => name !== "--image").map(name => `${element.id}${pseudo ?? ""} ${name}: ${style.getPropertyValue(name)}`);
        })).sort()
        """;

    // Chromium keeps a condition and a value with var() as they were written, so there the spaces and comments are left out.
    private const string Differences = """
        pairs => {
            const loose = text => text.replace(/\/\*[^]*?(\*\/|$)|\s/g, "");
            const show = rule => [rule.constructor.name, rule.selectorText, rule.name, rule.nameList, rule.keyText, loose(rule.conditionText ?? ""),
                [...rule.style ?? []].map(name => [name, rule.style.getPropertyPriority(name), rule.style.getPropertyValue(name)])
                    .map(([name, priority, value]) => [name, priority, !name.startsWith("--") && value.includes("var(") ? loose(value) : value]),
                [...rule.cssRules ?? []].map(show)];
            const read = texts => JSON.stringify(texts.flatMap(text => { const sheet = new CSSStyleSheet(); sheet.replaceSync(text); return [...sheet.cssRules].map(show); }));
            return pairs.filter(([bundle, ...sources]) => read([bundle]) !== read(sources)).slice(0, 5).map(([bundle, ...sources]) => {
                const [before, after] = [read(sources), read([bundle])], at = Math.max(0, [...before].findIndex((c, i) => c !== after[i]) - 60);
                return [JSON.stringify([sources, bundle]).slice(0, 999), before.substr(at, 160), after.substr(at, 160)].join("\n");
            });
        }
        """;

    [TestMethod]
    public async Task Bundle_ComputesAsItsSourcesDo()
    {
        using var site = StyleFixture.With(
            ("first.css", """
                @layer reset, theme;
                @import "parts/theme.css" layer(theme) supports(display: grid) screen;
                @import "parts/never.css" print;
                @import url(parts/reset.css) layer(reset);
                @property --size { syntax: "<length>"; inherits: true; initial-value: 3px; }
                :root { --gap: 0px; --list: a ,  b /* c */ d; --empty: ; --image: url(dot.svg); }
                #box { container: box / inline-size; width: calc( 100px - -2 * ( 3px + var(--gap) ) );
                  & > p { margin: 0 -1px; &:not( .x ) + p { padding: var(--size , 9px); } }
                  p :first-child { color: rgb(1 2 3 / 50%); }
                  @media ( 100px <= width ) { outline-width: 2px; outline-style: solid; } }
                @container box (width > 50px) and style(--list: a ,  b /* c */ d) { #a { text-indent: 4px; } }
                @supports not (display: nonsense) { #b::before { content: "é  \"" ; } }
                #a { z-index: 1; /* never closed
                """),
            ("parts/theme.css", "#a { order: 2; background-image: var(--image); } } #a { order: 9 } #b { background-image: url(../dot.svg?v=4); filter: url(#blur) }"),
            ("parts/reset.css", "#a#a { order: 1; flex-grow: 5 } #a { top: 1px"),
            ("parts/never.css", "#a { display: none }"),
            ("second.css", "\uFEFF@charset \"UTF-8\";\n@import url('data:text/css,%23a{z-index:2;left:7px}');\n#b { z-index: 3 }"),
            ("dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>"),
            ("parts/dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>"));
        var computed = await AssertSameStyles(site, "<div id=box><p id=a><i id=i></i></p><p id=b></div>", "first.css", "second.css");
        string[] expected = ["box width: 106px", "a order: 2", "a flex-grow: 5", "a z-index: 1", "a left: 7px", "a text-indent: 4px", "b padding-top: 3px", "b::before content: \"é  \\\"\"", "i color: rgba(1, 2, 3, 0.5)"];
        Assert.AreEqual("", string.Join(", ", expected.Except(computed)));
    }

    [TestMethod]
    public async Task Bundle_OfBootstrap_HasTheSameRulesAndStyles()
    {
        var css = await File.ReadAllTextAsync(NpmPackages.Path("bootstrap/dist/css/bootstrap.css"));
        using var site = StyleFixture.With(("a.css", css));
        var computed = await AssertSameStyles(site, "<nav class='navbar row'><a id=a class='btn btn-primary col-md-4'>a</a><select class=form-select></select></nav>", "a.css");
        Assert.Contains("a background-color: rgb(13, 110, 253)", computed);
        var bundle = site.Styles("a.css").Linked[0];
        await AssertSameRules([[bundle.Text(), css]]);
        var official = Compression.GzipLength(await File.ReadAllBytesAsync(NpmPackages.Path("bootstrap/dist/css/bootstrap.min.css")));
        Assert.IsLessThan(1.03 * official, Compression.GzipLength(bundle.ReadBytes()));
    }

    [TestMethod]
    public async Task Bundle_OfDamagedSheets_HasTheSameRules()
    {
        var random = new Random(11);
        string[] rules =
        [
            "a > b , .c + d ~ [ e = 'f' i ] { color : red ; margin : 0 -1px ! important }", "a :hover , li:nth-child( 2n + 1 ) { & b { top : calc( 1px + 2% ) } left : 0 ; }",
            "@media screen and ( min-width : 1px ) , print { a { top : 0 } }", "@supports ( top : 0 ) and ( not ( a : b ) ) { a { --x : { a : b } c ; top : var( --x , 1px ) } }",
            "@layer a , b ; @layer c { .\\31 0 { content : 'a b' ; background : url(#a ) } }", "@keyframes k { from , 50.5% { top : 1e1px } }", "@container c ( width > 1px ) { a { font : 1px / 2 a , b } }",
        ];
        string[] noise = ["", " ", "\n", "/**/", "/* a */ ", "/*", "{", "}", "(", ")", "[", "]", ";", ":", ",", "'", "\"", "\\", "\\9", "-", "--", "+", ">", "!", "*", "/", ".", "1", "@a", "<!--", "-->", "url(#", "&", "é"];
        string Sheet() => string.Concat(random.GetItems(rules, 2).SelectMany(rule => rule.Split(' ')).Select(word => word + (random.Next(14) == 0 ? noise[random.Next(noise.Length)] : random.Next(4) == 0 ? "" : " ")));

        var pairs = new List<string[]>();
        using var site = StyleFixture.With();
        for (var round = StyleFixture.Rounds(500); round > 0; round--)
        {
            var styles = site.Unwritten(site.Write("modules/App/a.css", Sheet()), site.Write("modules/App/b.css", Sheet()));
            pairs.Add([styles.Linked[0].Text(), .. styles.PerSource.Select(file => file.Text())]);
        }
        await AssertSameRules(pairs);
    }

    private static async Task AssertSameRules(List<string[]> bundlesWithSources)
    {
        await using var browser = await Browser.Open("about:blank");
        foreach (var chunk in bundlesWithSources.Chunk(2000))
        {
            var differences = await browser.Page.EvaluateAsync<string[]>(Differences, chunk);
            Assert.IsEmpty(differences, string.Join("\n\n", differences));
        }
    }

    private static async Task<string[]> AssertSameStyles(SiteFixture site, string body, params string[] sheets)
    {
        var styles = site.Styles(sheets);
        await using var server = await StaticServer.Start(site.Output);
        var results = new List<string[]>();
        foreach (var links in new[] { styles.PerSource, styles.Linked })
        {
            site.Write($"dist/{results.Count}.html", $"<!doctype html>{string.Concat(links.Select(link => $"<link rel=stylesheet href={link.Path.Url}>"))}<body>{body}");
            await using var browser = await Browser.Open($"{server.Url}{results.Count}.html");
            results.Add((await browser.Page.EvaluateAsync<string>($"() => ({ComputedStyles})().join('\\0')")).Split('\0'));
            Assert.AreEqual("", string.Join('\n', browser.Failures));
        }
        Assert.AreEqual("", string.Join('\n', results[0].Except(results[1]).Concat(results[1].Except(results[0]))));
        return results[1];
    }
}
