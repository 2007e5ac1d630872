namespace TsModules.Build.Engine.Tests.Pages;

[TestClass]
public sealed class TemplateTests
{
    private const string Name = "&lt;T&amp;&#39;&quot;&gt;";

    [TestMethod]
    [DataRow("{{ n }}", Name)]
    [DataRow("{{ n | raw }}{{ raw (raw '<i>') }}", "<T&'\"><i>")]
    [DataRow("{{ n | html.escape }}", Name)]
    [DataRow("{{ ['<'] }}", "[&quot;&lt;&quot;]")]
    [DataRow("{{ capture c }}<i>{{ n }}</i>{{ end }}{{ c }}{{ c | raw }}", $"<i>{Name}</i><i>{Name}</i>")]
    [DataRow("{{ capture c }}{{ n }}{{ end }}{{ c | raw }} {{ c == n }} {{ c.size }} {{ c | string.slice 0 3 | raw }}", $"{Name} true 6 &lt;T&amp;")]
    [DataRow("{{ capture c }}{{ n }}{{ end }}{{ c | html.url_encode }}", "%3CT%26%27%22%3E")]
    [DataRow("{{ capture c }} <i> {{ end }}{{ c | string.strip | string.append n }}", $"<i>{Name}")]
    [DataRow("{{ capture c }}<i>x</i>{{ end }}{{ c | string.replace '<i>' n }}{{ c | regex.replace 'x' n }}", $"{Name}x</i><i>{Name}</i>")]
    [DataRow("{{ capture c; end }}{{ c == '' }} {{ c.empty? }}", "true true")]
    [DataRow("{{ x = raw '<i>'; x += n; x + n; n + x }}", $"<i>{Name}{Name}{Name}<i>{Name}")]
    [DataRow("{{ x = raw '<i>'; $\"{x}{n}\"; x * 2 }}", $"<i>{Name}<i><i>")]
    [DataRow("{{ [n, n] | array.join (raw '<br>') }}{{ [1, 2] | array.join '&' }}", $"{Name}<br>{Name}1&amp;2")]
    [DataRow("{{ n + '\\n' | html.newline_to_br }}", $"{Name}<br />\n")]
    [DataRow("{{ include '_bold' n }}{{ include '_BOLD.sbnhtml' text: n }}", $"<b>{Name}</b><b>{Name}</b>")]
    [DataRow("{{ include '_bold' n | html.strip }}", Name)]
    [DataRow("{{ func f }}<i>{{ $0 }}{{ ret $0; end }}{{ f n }}", $"<i>{Name}{Name}")]
    [DataRow("{{ func box }}<p>{{ $$ }}</p>{{ end }}{{ wrap box }}<i>{{ n }}{{ end }}", $"<p><i>{Name}</p>")]
    [DataRow("{{ '<i>{{ n }}' | object.eval_template }}{{ 'n' | object.eval }}", $"<i>{Name}{Name}")]
    [DataRow("{{ ret n }}", Name)]
    [DataRow("  {{ 'a\\nb' }}", "  a\nb")]
    public void Render_EscapesEachValueOnce(string template, string html) => AssertRenders("{{ n = data.shop.name }}" + template, html);

    [TestMethod]
    [DataRow("{{ data.shop | json }}", """{"name":"\u003cT\u0026\u0027\"\u003e","price":1.50,"items":[{"id":1,"Tag":"a"},{"id":2}],"none":null}""")]
    [DataRow("{{ (1..3) | json }}{{ json '\\u2028' }}{{ ['a'] | json | html.escape }}", "[1,2,3]\"\\u2028\"[&quot;a&quot;]")]
    [DataRow("{{ data.Shop.Price * 2 }} {{ data.shop.items[0].tag }}{{ data.shop.none }} {{ data['shop'].items.size }}", "3.00 a 2")]
    [DataRow("{{ for item in data.shop.items }}{{ if item.Tag }}{{ item.Tag }}{{ else if item.other }}{{ else }}{{ for.index }}{{ end }}{{ end }}", "a1")]
    [DataRow("{{ title ?? 'a' }}{{ x.y.z ?? 'b' }}{{ x ? 1 : 'c' }}{{ x | object.default 'd' }}{{ x?.y }}{{ !site.x && x == null }}", "abcdtrue")]
    [DataRow("{{ data.shop.items | array.map 'Tag' | array.compact | array.join ',' @string.upcase }}", "A")]
    [DataRow("{{ date.parse '2024-03-31T23:30:00-02:00' | date.to_string '%F %R %Z' }} {{ date.parse_to_string '2024-03-31' '%s' }}", "2024-04-01 01:30 +00:00 1711843200")]
    [DataRow("{{ x = 0; for i in 1..5000; x += 1; end; x }} {{ 'x' * 2000000 | string.size }} {{ 1234.5 }}", "5000 2000000 1234.5")]
    [DataRow("{%{ {{ vue }} }%}", " {{ vue }} ")]
    [DataRow("", "")]
    public void Render_GivesValue(string template, string html) => AssertRenders(template, html);

    [TestMethod]
    [DataRow("{{ title = 1 }}{{ titel }}", "(2,19): error TSM4003: 'titel' is not defined. Did you mean 'title'?")]
    [DataRow("{{ for item in [1] }}{{ itme.a.b }}{{ end }}", "TSM4003: 'itme' is not defined. Did you mean 'item'?")]
    [DataRow("{{ scrpts 'App' }}", "TSM4003: 'scrpts' is not defined. Did you mean 'scripts'?")]
    [DataRow("{{ data.shop.nmae }}", "TSM4003: 'data.shop' has no 'nmae'. Did you mean 'name'?")]
    [DataRow("{{ data.shpo.name }}", "TSM4003: 'data' has no 'shpo'. Did you mean 'shop'?")]
    [DataRow("{{ site.api_url }}", "TsModulesVariable Include=\"api_url\"")]
    [DataRow("{{ 'a' | string.upcas }}", "TSM4003: 'string' has no 'upcas'. Did you mean 'upcase'?")]
    [DataRow("{{ if true }}", "TSM4001")]
    [DataRow("{{ data.shop.none.x }}", "TSM4002")]
    [DataRow("{{ a = {}; a.a = a; a | json }}", "TSM4002")]
    [DataRow("{{ a = {}; a.a = a; a - a }}", "TSM4002")]
    [DataRow("{{ a = object.from_json '[{}]'; a[0].a = a[0]; math.abs a[0] }}", "TSM4002")]
    [DataRow("{{ math.a = math; math.abs math }}", "TSM4002")]
    [DataRow("{{ date.a = date; math.abs date }}", "TSM4002")]
    [DataRow("{{ a = this; math.abs a }}", "TSM4002")]
    [DataRow("{{ data.shop.a = data.shop; math.abs data.shop }}", "TSM4002")]
    [DataRow("{{ include '_bodl' }}", "TSM4004: There is no layout or partial '_bodl'. Did you mean '_bold'?")]
    [DataRow("{{ layout = '_none' }}", "TSM4004")]
    [DataRow("{{ include '../data/shop.json' }}", "TSM4005")]
    [DataRow("{{ include '../../other.sbnhtml' }}", "TSM4005")]
    [DataRow("{{ layout = 'index' }}", "TSM4006")]
    [DataRow("{{ scripts 'Ap' }}", "TSM4007: 'scripts' names the module 'Ap', which the site does not have. Did you mean 'App'?")]
    [DataRow("{{ styles }}", "TSM4007")]
    [DataRow("{{ asset 'none.png' }}", "TSM4008")]
    [DataRow("{{ date.now.year }}", "TSM4009")]
    [DataRow("{{ date.parse '10:30' }}", "TSM4009")]
    [DataRow("{{ math.uuid }}", "TSM4009")]
    [DataRow("{{ while true; end }}", "TSM4010: This page goes over the limit of 1,000,000 rounds")]
    [DataRow("{{ for i in 1..2000000000; end }}", "TSM4010")]
    [DataRow("{{ include 'index' }}", "TSM4010: This page goes over the limit of 100 nested")]
    [DataRow("{{ x = raw '<'; while true; x += x; end }}", "TSM4010")]
    [DataRow("{{ x = 'x' * 1000000; while true; x; end }}", "TSM4010: This page goes over the limit of 67,108,864 characters")]
    public void Render_ReportsOneErrorAtItsLine(string template, string message)
    {
        using var site = PageFixture.With("<p>\n" + template);
        Assert.AreEqual("", site.Render("App"));
        Assert.Contains(message, site.Log);
        Assert.HasCount(1, site.Diagnostics, site.Log);
        Assert.StartsWith("pages/index.sbnhtml(2,", site.Log);
    }

    [TestMethod]
    [DataRow("{{ ", "(", "1")]
    [DataRow("{{ ", "[", "1")]
    [DataRow("{{ ", "!", "1 }}")]
    [DataRow("{{ a", ".a", "}}")]
    [DataRow("{{ a", "[0]", "}}")]
    [DataRow("{{ 1", "+1", "}}")]
    [DataRow("{{ 1", "|raw", "}}")]
    [DataRow("{{ ", "$\"{", "}}")]
    [DataRow("", "{{ if true }}", "")]
    [DataRow("{{ if false }}", "{{ else if false }}", "{{ end }}")]
    public void Render_RefusesDeepNesting(string start, string repeated, string end)
    {
        using var site = PageFixture.With(start + string.Concat(Enumerable.Repeat(repeated, 20_000)) + end);
        site.Render();
        Assert.MatchesRegex("^TSM(4001|1008)$", site.Codes);
    }

    [TestMethod]
    public void Render_OfRandomTemplates_NeverLetsDataBecomeMarkup()
    {
        var random = new Random(7);
        string[] steps =
        [
            "x = x + n", "x = n + x", "x += raw '<i>'", "capture x }}<i>{{ x }}</i>{{ end", "x = include '_bold' x", "x = $\"{n}{x}\"", "x = [x, n] | array.join x", "x = x | string.append n",
            "x = x | string.replace 'i' n", "x = n | string.replace 'T' x", "x = x | string.truncate 9 n", "x = x | string.split '<' | array.last", "x = x | html.strip", "x = x | html.escape",
            "x = x | html.newline_to_br", "x = x | regex.replace 'b' n", "x = x | string.downcase", "x = x | string.base64_encode | string.base64_decode", "capture x; n; end", "x = [x]",
        ];
        string[] noise = ["{{", "}}", "end", "\"", "(", "|", ".", "$", "{%{", "\0", "\uFDD0", "if ", "??"];
        string Page(int i) => $"{{{{ n = data.shop.name; x = n\n{string.Join('\n', random.GetItems(steps, 5).Select(step => i % 4 == 0 && random.Next(4) == 0 ? step.Insert(random.Next(step.Length), noise[random.Next(noise.Length)]) : step))}\nx }}}}";
        using var site = PageFixture.With("", [.. Enumerable.Range(0, 300).Select(i => ($"pages/{i}.sbnhtml", Page(i)))]);
        var html = site.Render();
        Assert.IsGreaterThan(225, html.Split('|').Length, site.Log);
        Assert.DoesNotMatchRegex("(?i)<T&'|&'\"", html);
        Assert.IsTrue(site.Diagnostics.All(problem => problem.Location.Line > 0 && File.Exists(problem.Location.File)), site.Log);
    }

    [TestMethod]
    public void Render_OfRandomCalls_GivesThePageOrAnErrorInIt()
    {
        var random = new Random(9);
        var builtins = Engine.Pages.Builtins.Create();
        string[] functions =
        [
            "raw", "json", "asset", "include", "scripts",
            .. builtins.Keys.Order(StringComparer.Ordinal).SelectMany(group => (builtins[group] as Scriban.Runtime.ScriptObject)?.Keys.Order(StringComparer.Ordinal).Select(name => $"{group}.{name}") ?? []),
        ];
        string[] values = ["null", "(-1)", "0", "3", "2000000000", "1e300", "''", "'a,b'", "'('", "'%Y'", "(raw '<i>')", "[1, [2]]", "loop", "ring", "data.shop", "(1..2000000000)", "@again", "true"];
        string Page() => "{{ loop = {}; loop.a = loop; ring = []; ring[0] = ring; func again; again; end\n"
            + $"{functions[random.Next(functions.Length)]} {string.Join(' ', random.GetItems(values, random.Next(1, 4)))} }}}}";
        using var site = PageFixture.With("", [.. Enumerable.Range(0, 600).Select(i => ($"pages/{i}.sbnhtml", Page()))]);
        var rendered = site.Render().Count(c => c == '|');
        Assert.IsGreaterThan(40, rendered);
        Assert.HasCount(600 - rendered, site.Diagnostics.DistinctBy(problem => problem.Location.File), site.Log);
        Assert.IsTrue(site.Diagnostics.All(problem => problem.Location.Line > 0 && File.Exists(problem.Location.File)), site.Log);
    }

    private static void AssertRenders(string template, string html)
    {
        using var site = PageFixture.With(template);
        var actual = site.Render();
        Assert.AreEqual(html, site.Log + actual);
    }
}
