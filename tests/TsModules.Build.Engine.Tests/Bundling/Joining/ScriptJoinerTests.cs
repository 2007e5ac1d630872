using Acornima;
using TsModules.Build.Engine.Bundling.Joining;

namespace TsModules.Build.Engine.Tests.Bundling.Joining;

[TestClass]
public sealed class ScriptJoinerTests
{
    private static readonly JoinOptions Mapped = new(Mangle: true, Map: true, Apart: true);

    [TestMethod]
    public void Join_ReadsOnlyThePieceThatChanged()
    {
        using var folder = new TempFolder();
        var files = Enumerable.Range(0, 30).Select(seed => new RandomScripts(seed).Files()).ToList();
        foreach (var scripts in files)
            Joiner.Join(Joiner.Pieces(scripts), cacheFolder: folder.Root);

        foreach (var scripts in files)
        {
            var known = Joiner.Pieces(scripts).Select(piece => piece with { Code = () => throw new AssertFailedException("An unchanged piece was read.") });
            var edited = Joiner.Join([.. known, .. Joiner.Pieces("log(1)")], cacheFolder: folder.Root).Script;
            Assert.AreEqual(Joiner.Code([.. scripts, "log(1)"]), edited.Code);
            Assert.AreEqual(edited.Code.Length, edited.PieceLengths.Sum());
        }
    }

    [TestMethod]
    public void Join_RepeatsItsResultAndMessagesFromTheCache()
    {
        using var folder = new TempFolder();
        var pieces = Joiner.Pieces("let a", "let a", "log(1); {\n  using file = open(); }");
        var first = Joiner.Join(pieces, Mapped, folder.Root);
        pieces[2] = pieces[2] with { Code = () => throw new AssertFailedException("An unchanged piece was read.") };
        var second = Joiner.Join(pieces, Mapped, folder.Root);

        Assert.AreEqual("TSM3150 1.js(1,5), TSM3201 2.js(2,3)", string.Join(", ", second.Diagnostics.Select(diagnostic => $"{diagnostic.Code} {diagnostic.Location}")));
        Assert.AreEqual((first.Script.Code, first.Script.SourceMap), (second.Script.Code, second.Script.SourceMap));
        CollectionAssert.AreEqual(first.Script.PieceLengths, second.Script.PieceLengths);
    }

    [TestMethod]
    public void Join_KeepsParameterNamesWhenAsked()
    {
        using var folder = new TempFolder();
        var pieces = Joiner.Pieces("app.run(function ($scope) { return $scope; })");
        Assert.DoesNotContain("$scope", Joiner.Join(pieces, cacheFolder: folder.Root).Script.Code);
        Assert.Contains("$scope", Joiner.Join(pieces, new(Mangle: false, Map: false), folder.Root).Script.Code);
    }

    [TestMethod]
    public void Join_AddsNoSyntaxThatEs5Lacks()
    {
        var code = Joiner.Code(
            "log('later' in window, name)",
            "'use strict'; var later = { later: later }; function name() { return name; } for (var key in later) log(key)",
            "tsModules.define('a', [], function () { 'use strict'; var __rest = (this && this.__rest) || function () {}; __rest(); })");
        Assert.IsNotEmpty(new Parser(new ParserOptions { EcmaVersion = EcmaVersion.ES5 }).ParseScript(code).Body);
    }

    [TestMethod]
    public void Join_GivesNoCodeForNoPieces() => Assert.AreEqual("", Joiner.Code());

    [TestMethod]
    public void Join_TakesTheDeepestTreeThatParses() =>
        Assert.Contains(".a.a", Joiner.Code("0", "'use strict'; var a = a" + string.Concat(Enumerable.Repeat(".a", Limits.TreeDepth - 10))));

    [TestMethod]
    public void Join_MovesManyFunctionsInTheirOrder()
    {
        var functions = Enumerable.Range(0, 20_000).Select(number => $"function f{number}(){{}}").ToList();
        var assignments = functions.Select((function, number) => $"f{number}={function}");
        Assert.AreEqual($"var a;\nvar {string.Join(',', assignments)};\n", Joiner.Code("var a", string.Concat(functions)));
    }

    [TestMethod]
    public void Join_MapsEveryMarkToItsLineAndColumn()
    {
        string[] sources =
        [
            "/*! licence\n two */\nvar text = `a\n\U0001F600`; mark1();\nfunction first() {\n    return mark2;\n}",
            "'use strict';\n\nmark3(typeof Later, mark4);\nconst value =   mark5();\nvar { x } = mark6;\n  function moved() { moved(mark7); }\nmark8();",
            "var __rest = (this && this.__rest) || function () {};\n\tclass Later { m() { mark9(); } }\nfunction last() { mark10; }",
        ];
        var pieces = Joiner.Pieces(sources).Zip(sources, (piece, source) => piece with
        {
            // As a compiler would: the code has a line that the source lacks.
            Code = () => new("\n" + source, [.. Enumerable.Range(0, source.Length).SelectMany(offset => new[] { offset + 1, offset })]),
            SourceUrl = piece.Name,
            Source = () => source,
        });
        var script = Joiner.Join([.. pieces, .. Joiner.Pieces("mark0()")], Mapped).Script;

        string[] expected = ["mark0 null", .. Enumerable.Range(1, 10).Select(mark => $"mark{mark} {(mark < 3 ? 0 : mark < 9 ? 1 : 2)}.js")];
        CollectionAssert.AreEquivalent(expected, MapReader.Marks(script.Code, script.SourceMap!));
    }
}
