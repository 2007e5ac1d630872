namespace TsModules.Build.Engine.Tests.Bundling.Minification;

[TestClass]
public sealed class GuardTests
{
    [TestMethod]
    [DataRow("(a ** 3) ** 2", "a**3**2")]
    [DataRow("function* f() { (yield x) ? 1 : 2 }", "function*f(){yield x?1:2}")]
    [DataRow("(a?.b).c", "a?.b.c")]
    [DataRow("new (a())", "new a()")]
    [DataRow("[1, , ]", "[1]")]
    [DataRow("a`\\u0041`", "a`A`")]
    [DataRow("1n", "1")]
    [DataRow("true", "!1")]
    [DataRow("('use strict'); a", "'use strict';a")]
    [DataRow("'use\\x20strict'; a", "'use strict';a")]
    [DataRow("(f) = () => {}", "f=()=>{}")]
    [DataRow("({ __proto__ })", "({__proto__:__proto__})")]
    [DataRow("({ a: a })", "({a})")]
    [DataRow("if (a) { if (b) c } else d", "if(a)if(b)c;else d")]
    [DataRow("for (a; ; ) ;", "for(;a;);")]
    [DataRow("{ let a } a", "let a;a")]
    [DataRow("a; b", "a")]
    [DataRow("a", "a;b")]
    [DataRow("var global", "var n")]
    [DataRow("const global = 1", "let global=1")]
    [DataRow("{ const a = 1; a++ }", "{let a=1;a++}")]
    [DataRow("{ const a = 1; if (a++) function a() {} }", "{let a=1;if(a++)function a(){}}")]
    [DataRow("{ class Invoice {} }", "{class n{}}")]
    [DataRow("{ let named = () => {} }", "{let n=()=>{}}")]
    [DataRow("(function (a, unused) { a })", "(function(n){n})")]
    [DataRow("(function (a, b) { a })", "(function(n,t){t})")]
    [DataRow("(function (a) { n })", "(function(n){n})")]
    [DataRow("a => b => a", "n=>n=>n")]
    [DataRow("(function (a) { eval('a') })", "(function(n){eval('a')})")]
    [DataRow("(function (a) { with (o) a })", "(function(n){with(o)n})")]
    [DataRow("(function (a) { { function n() {} } })", "(function(n){{function n(){}}})")]
    [DataRow("(function (a) { var b; return b })", "(function(n){var n;return n})")]
    public void Guard_RefusesAChange(string input, string output) => Assert.IsFalse(Minifier.GuardAccepts(input, output));

    [TestMethod]
    [DataRow("if (a) { (b); ; } else { }", "if(a)b")]
    [DataRow("x = { 'a': 0x10, b }['a'] + 'it\\'s'", "x={a:16,b:b}.a+\"it's\"")]
    [DataRow("(function (a) { const b = true; let c; return a => b })", "(function(n){let t=!0,i;return n=>t})")]
    public void Guard_AcceptsAnotherSpelling(string input, string output) => Assert.IsTrue(Minifier.GuardAccepts(input, output));

    [TestMethod]
    public void Guard_RefusesAnHtmlCommentInAModule() => Assert.IsFalse(Minifier.GuardAccepts("a < !--b", "a<!--b", new(IsModule: true)));

    [TestMethod]
    public void Guard_RefusesARenamedParameterWithoutMangling() => Assert.IsFalse(Minifier.GuardAccepts("$scope => 1", "n=>1", new(Mangle: false)));
}
