using System.Text.Json;
using System.Text.Json.Nodes;

namespace TsModules.Build.Engine.Tests.Text;

[TestClass]
public sealed class JsonItemTests
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true };
    private static readonly string[] Scalars = ["1", "-0.5e+3", "true", "null", "\"\"", "\"é😀\"", "\"a\\n\\u00e9\\\"\"", "\"</script> /* // \\\\\""];
    private static readonly string[] Gaps = ["", "", " ", "\n", "/* é😀 */", "// x\n", "\t"];
    private static readonly string[] Noise = ["{", "}", "[", "]", ",", ":", "\"", "'", "\\", "\\ud800", "/", "/*", "//", "\n", "é", "😀", "\0", "\u2028", "0", "-"];

    [TestMethod]
    [DataRow("{ \"é😀\": 1 2 }", "(1,12): error TSM1005")]
    [DataRow("/* é\n */ {\n  a: 1 }", "(3,3): error TSM1005")]
    [DataRow("[\"\\ud800\"]", "(1,2): error TSM1005")]
    [DataRow("", "error TSM1005")]
    [DataRow("{} {}", "(1,4): error TSM1005")]
    public void Parse_ReportsThePlaceOfAMistake(string json, string message) => Assert.Contains(message, Parse(json).Problems.Single().ToString());

    [TestMethod]
    [DataRow(Limits.JsonDepth, "")]
    [DataRow(Limits.JsonDepth + 1, "TSM1008")]
    [DataRow(1_000_000, "TSM1008")]
    public void Parse_LimitsNesting(int depth, string codes) =>
        Assert.AreEqual(codes, string.Concat(Parse(new string('[', depth) + new string(']', depth)).Problems.Select(problem => problem.Code)));

    [TestMethod]
    public void Parse_OfRandomJson_KeepsValuesAndPlaces()
    {
        var random = new Random(5);
        for (var round = 0; round < 1000; round++)
        {
            var json = Value(random, 4);
            var (root, problems) = Parse(json);
            Assert.IsEmpty(problems, json);
            Assert.IsTrue(JsonNode.DeepEquals(JsonNode.Parse(Gaps.Where(gap => gap.StartsWith('/')).Aggregate(json, (text, gap) => text.Replace(gap, "", StringComparison.Ordinal)), documentOptions: Lenient), JsonNode.Parse(root!.ToJson())), json);
            AssertPlaces(root, json.Split('\n'));
        }
    }

    [TestMethod]
    public void Parse_OfDamagedJson_GivesAValueOrOneErrorInsideTheFile()
    {
        var (random, refused) = (new Random(6), 0);
        for (var round = 0; round < 1500; round++)
        {
            var runes = Value(random, 3).EnumerateRunes().Select(rune => rune.ToString()).ToList();
            runes[random.Next(runes.Count)] = Noise[random.Next(Noise.Length)];
            var json = string.Concat(round % 5 == 0 ? runes[..random.Next(runes.Count)] : runes);
            var (root, problems) = Parse(json);
            Assert.HasCount(root is null ? 1 : 0, problems, json);
            foreach (var (_, line, column) in problems.Select(problem => problem.Location))
                Assert.IsInRange(1, json.Split('\n', '\u2028')[line - 1].Length + 1, column, json);
            refused += problems.Count;
        }
        Assert.IsInRange(500, 1400, refused);
    }

    private static void AssertPlaces(JsonItem item, string[] lines)
    {
        char At(Location place) => lines[place.Line - 1][place.Column - 1];
        Assert.AreEqual(item.ToJson()[0], At(item.Location));
        Assert.IsTrue(item.Members.All(member => At(member.Location) == '"'));
        foreach (var child in item.Items.Concat(item.Members.Select(member => member.Value)))
            AssertPlaces(child, lines);
    }

    private static string Value(Random random, int depth)
    {
        string Gap() => Gaps[random.Next(Gaps.Length)];
        string List(Func<int, string> prefix) => string.Join(',', Enumerable.Range(0, random.Next(1, 4)).Select(i => prefix(i) + Value(random, depth - 1))) + (random.Next(3) == 0 ? "," : "");
        return Gap() + (depth == 0 ? 0 : random.Next(3)) switch
        {
            0 => Scalars[random.Next(Scalars.Length)],
            1 => $"[{List(_ => "")}]",
            _ => $"{{{List(i => $"{Gap()}\"ü{i}\"{Gap()}:")}}}",
        } + Gap();
    }

    private static (JsonItem? Root, IReadOnlyList<Diagnostic> Problems) Parse(string json)
    {
        var diagnostics = new DiagnosticBag();
        return (JsonItem.Parse(new("a.json", json, ""), diagnostics), diagnostics.ToList());
    }
}
