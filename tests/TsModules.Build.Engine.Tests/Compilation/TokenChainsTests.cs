using TsModules.Build.Engine.Compilation.Syntax;

namespace TsModules.Build.Engine.Tests.Compilation;

[TestClass]
public sealed class TokenChainsTests
{
    [TestMethod]
    [DataRow("x = ", "a +\n", Limits.ExpressionOperators)]
    [DataRow("x = a", "\n.b(c, d)", Limits.ExpressionOperators)]
    [DataRow("x = ", "!", Limits.ExpressionOperators)]
    [DataRow("x = ", "a=>", Limits.SyntaxDepth)]
    [DataRow("x = ", "(a, b) =>\n", Limits.SyntaxDepth)]
    [DataRow("let x: ", "A.B<", Limits.SyntaxDepth)]
    [DataRow("namespace ", "a.", Limits.SyntaxDepth)]
    public void Chain_IsTakenUpToItsLimit(string head, string link, int limit)
    {
        Assert.IsNull(TooDeepAt(head, link, limit - 1));
        Assert.IsNotNull(TooDeepAt(head, link, limit + 1));
    }

    [TestMethod]
    [DataRow("", "a.b = c < d\n")]
    [DataRow("", "a.b(c)\n")]
    [DataRow("", "a++\n")]
    [DataRow("", "if (a) { b } else ")]
    [DataRow("", "namespace a.b { }")]
    [DataRow("x = [", "a => -a,")]
    [DataRow("x = `", "${a + b}")]
    [DataRow("interface I {", "a: () => B<C>\n")]
    public void LongCodeThatIsFlat_IsTaken(string head, string part) => Assert.IsNull(TooDeepAt(head, part, Limits.ExpressionOperators + 1));

    private static int? TooDeepAt(string head, string part, int count) =>
        new TypeScriptLexer(head + string.Concat(Enumerable.Repeat(part, count)) + "z", allowJsx: false).TooDeepAt;
}
