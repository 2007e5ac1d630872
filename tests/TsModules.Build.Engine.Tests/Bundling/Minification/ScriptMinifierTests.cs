using Acornima;
using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Tests.Bundling.Minification;

[TestClass]
public sealed class ScriptMinifierTests
{
    [TestMethod]
    [DataRow("x = (a ** 3) ** 2", "x=(a**3)**2;")]
    [DataRow("x = (-a) ** 2", "x=(-a)**2;")]
    [DataRow("function* f() { return (yield x) ? 1 : 2; }", "function*f(){return(yield x)?1:2};")]
    [DataRow("x = a %b% c + [1, , ].length", "x=a%b%c+[1,,].length;")]
    [DataRow("x = (a?.b).c + (0, a.b)()", "x=(a?.b).c+(0,a.b)();")]
    [DataRow("x = ({ size = 1 }) => size", "x=({size:n=1})=>n;")]
    [DataRow("x = async (text = `${a}`) => text", "x=async(n=`${a}`)=>n;")]
    [DataRow("x = 9007199254740993 + 017 + 1_000n", "x=9007199254740993+017+1_000n;")]
    [DataRow("x = '\\u00e9<\\/script>' + String.raw`\\n\n`", "x='\\u00e9<\\/script>'+String.raw`\\n\n`;")]
    [DataRow("if (a) b(); else {}", "if(a)b();else;")]
    [DataRow("if (a) if (b) c(); else { if (d) e(); } else f();", "if(a){if(b)c();else{if(d)e()}}else f();")]
    [DataRow("x = a < /* not */ !--b + 1", "x=a<! --b+1;")]
    [DataRow("try { a(); } catch ({ message }) { b(message); }", "try{a()}catch({message:n}){b(n)};")]
    [DataRow("var a = 1, a;", "var a=1,a;")]
    [DataRow("{ let first = 1; { let second = 2; var n; } }", "{let t=1;{let t=2;var n}};")]
    [DataRow("a();\n///#DEBUG\nb();\n///#ENDDEBUG\n/*@cc_on c(); @*/ debugger; Debug.write(1)", "a();b();debugger;Debug.write(1);")]
    [DataRow("function f() { 'use strict'; return function () { 'use strict'; }; }", "function f(){'use strict';return function(){'use strict'}};")]
    public void Minify_AvoidsWhatNUglifyGetsWrong(string code, string expected) => Assert.AreEqual(expected, Minifier.Code(code));

    [TestMethod]
    [DataRow("function f(first) { const a = 1; const b = 0.5; if (first) { return true; } return E['Red'] + a + b; }", "function f(n){let t=1,i=.5;if(n)return!0;return E.Red+t+i};")]
    [DataRow("function f() { const a = 1; a = 2; }", "function f(){const n=1;n=2};")]
    [DataRow("#!/usr/bin/env node\nvar top = 1\nlet other = 2 // end", "var top=1;let other=2;")]
    [DataRow("// nothing", "")]
    public void Minify_ShortensWhatCannotBeObserved(string code, string expected) => Assert.AreEqual(expected, Minifier.Code(code));

    [TestMethod]
    [DataRow("class Invoice {} function handler(error, request, next) {}", "class Invoice{}function handler(n,t,i){}")]
    [DataRow("var x = class Named {}, y = function named() {}", "var n=class Named{},t=function named(){}")]
    [DataRow("let arrow = () => {}, type = class {}, later; later ||= function () {}", "let arrow=()=>{},type=class{},later;later||=function(){}")]
    [DataRow("var [inPattern = () => {}] = list", "var[inPattern=()=>{}]=list")]
    [DataRow("var seen = 1; (function (inner) { eval('seen'); })", "var seen=1;(function(inner){eval(\"seen\")})")]
    [DataRow("var seen = 1; with (o) seen", "var seen=1;with(o)seen")]
    [DataRow("define(function (require, exports, module, other) {})", "define(function(require,exports,module,n){})")]
    public void Minify_KeepsTheNamesAndParametersThatCodeCanSee(string body, string expected) =>
        Assert.AreEqual($"(function(){{{expected}}})();", Minifier.Code($"(function () {{ {body} }})()"));

    [TestMethod]
    public void Minify_KeepsOnlyParameterNamesWithoutMangling() => Assert.AreEqual(
        "app.run(function($scope){var n=$scope;return($http)=>n});class C{constructor($q){}};",
        Minifier.Code("app.run(function ($scope) { var local = $scope; return ($http) => local; }); class C { constructor($q) {} }", new(Mangle: false)));

    [TestMethod]
    [DataRow("/*! one */ a(); /* not */ /** @license two */ b();", "/*! one */a();/** @license two */b();")]
    [DataRow("function f() { a();\n//! line\n}", "function f(){a()//! line\n};")]
    [DataRow("a(/* @preserve inside */ 1); b(); /**! starred */ // @copyright last", "a(1);/* @preserve inside */b();/**! starred */ // @copyright last\n;")]
    [DataRow("function f() { return /*! kept */ 1 }", "function f(){return 1/*! kept */};")]
    [DataRow("a();\n//# sourceMappingURL=https://example.test/@license.map", "a();")]
    public void Minify_KeepsLicenceComments(string code, string expected) => Assert.AreEqual(expected, Minifier.Code(code));

    [TestMethod]
    [DataRow("using file = open( kept );", "using file=open(kept);")]
    [DataRow("for ({ a: { kept } = {} } = p; ; ) break;", "for({a:{kept}={}}=p;;)break;")]
    public void Minify_FallsBackOnOneStatement(string statement, string safe)
    {
        var code = $"function outer(renamed, kept) {{\n  first(renamed);\n  if (renamed) {{\n    {statement}\n    last(true);\n  }}\n}}";
        var minified = ScriptMinifier.Minify(code, new());

        Assert.AreEqual($"function outer(n,kept){{first(n);if(n){{{safe}last(!0)}}}};", minified.Code);
        Assert.AreEqual(statement, string.Join('|', minified.Fallbacks.Select(fallback => code.Substring(fallback.Offset, fallback.Length))));
    }

    [TestMethod]
    public void Minify_FallsBackOnTheWholeScriptAfterTooManyFailures()
    {
        // A long script gets few attempts.
        var code = string.Concat(Enumerable.Repeat("for ({ a: { b } = c } = d; ; ) e\n", 10)) + "//" + new string('-', 3_000_000);
        var minified = ScriptMinifier.Minify(code, new());

        Assert.AreEqual(string.Concat(Enumerable.Repeat("for({a:{b}=c}=d;;)e;", 10)), minified.Code);
        Assert.AreEqual(0, minified.Fallbacks.Single().Offset);
    }

    [TestMethod]
    [DataRow("import first, { a as second } from './a.js' with { type: 'json' }; first(second)", "import first,{a as second}from'./a.js'with{type:'json'};first(second);")]
    [DataRow("const hidden = await import('./a.js'); export let shown = hidden + import.meta.url", "let n=await import(\"./a.js\");export let shown=n+import.meta.url;")]
    [DataRow("let value = 1; export { value as 'a b' }; export * as all from './a.js'", "let value=1;export{value as'a b'};export*as all from'./a.js';")]
    [DataRow("export default async function (value) { return value }", "export default async function(n){return n};")]
    public void Minify_TakesModules(string code, string expected) => Assert.AreEqual(expected, Minifier.Code(code, new(IsModule: true)));

    [TestMethod]
    public void Minify_AddsNoSyntaxThatEs5Lacks()
    {
        var code = Minifier.Code("""
            (function (first, t) {
                var text = 'it\'s "so"\n\n\n\u2028', name = 1;
                try { text = { n: first, t: t, name: name, "class": function () { return this; }, get size() { return 1e21; } }; } catch (unused) {}
                return text["default"] == null ? Math.pow(2, t) : text["a"];
            })();
            """);
        Assert.HasCount(1, new Parser(new ParserOptions { EcmaVersion = EcmaVersion.ES5 }).ParseScript(code).Body);
    }

    [TestMethod]
    public void Minify_GivesNoNewVariableAKeptName()
    {
        var names = Enumerable.Range(0, 600).Select(number => $"value{number}").ToList();
        var code = Minifier.Code($"(function () {{ function as() {{}} function n() {{}} return function ({string.Join(',', names)}) {{ return n() + as() + of; }}; }})()");
        Assert.DoesNotContain("value", code);
    }

    [TestMethod]
    public void Minify_HidesEndlessParenthesesFromNUglify()
    {
        var nested = new string('(', Limits.TreeDepth + 1) + "1" + new string(')', Limits.TreeDepth + 1);
        var minified = ScriptMinifier.Minify("x = " + nested, new());

        Assert.AreEqual($"x={nested};", minified.Code);
        Assert.HasCount(1, minified.Fallbacks);
    }

    [TestMethod]
    public void Minify_HidesTheDeepEndOfALongChainFromNUglify()
    {
        var chain = string.Concat(Enumerable.Range(0, 10_000).Select(number => $"if (key === {number}) {{ return true; }} else "));
        var minified = ScriptMinifier.Minify($"function find(key) {{ {chain} return false; }}", new());

        Assert.StartsWith("function find(key){if(key===0)return!0;else if", minified.Code);
        Assert.Contains("else if(key===9999){return true;}else", minified.Code);
        Assert.Contains("nested too deeply", minified.Fallbacks.Select(fallback => fallback.Reason).Distinct().Single());
    }

    [TestMethod]
    public void Minify_RefusesInvalidCode() => Assert.Throws<ParseErrorException>(() => ScriptMinifier.Minify("let a, a", new()));

    [TestMethod]
    [DataRow("x=", "{a:", "1", "}")]
    [DataRow("x=", "a=>", "b", "")]
    [DataRow("x=", "", "a", ".b()")]
    [DataRow("var", "[", "a", "]", "=b")]
    [DataRow("", "if(a)b;else ", "c", "")]
    [DataRow("", "function f(){", "a", "}")]
    public void Minify_TakesDeepCodeAndRefusesDeeper(string head, string open, string middle, string close, string tail = "")
    {
        string Nested(int depth) => head + string.Concat(Enumerable.Repeat(open, depth)) + middle + string.Concat(Enumerable.Repeat(close, depth)) + tail;

        Assert.Contains(middle, Minifier.Code(Nested(Limits.SyntaxDepth * 2)));
        Assert.Throws<InsufficientExecutionStackException>(() => ScriptMinifier.Minify(Nested(Limits.TreeDepth + Limits.SyntaxDepth), new()));
    }
}
