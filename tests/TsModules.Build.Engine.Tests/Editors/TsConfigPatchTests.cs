using TsModules.Build.Engine.Editors;

namespace TsModules.Build.Engine.Tests.Editors;

[TestClass]
public sealed class TsConfigPatchTests
{
    private const string Ours = "./.tsmodules/";

    [TestMethod]
    [DataRow("// only a note", "// only a note\n{\n  'extends': '@config'\n}\n")]
    [DataRow("{}", "{ 'extends': '@config'}")]
    [DataRow("{ // é\r\n\t'a': 1\r\n}", "{ // é\r\n\t'extends': '@config',\r\n\t'a': 1\r\n}")]
    [DataRow("{ /* a\n b */ 'é': 1 }", "{ 'extends': '@config', /* a\n b */ 'é': 1 }")]
    [DataRow("{ 'extends' /* why */ : 'base' }", "{ 'extends' /* why */ : ['base', '@config'] }")]
    [DataRow("{ 'extends': ['a', /* b */] }", "{ 'extends': ['a', '@config', /* b */] }")]
    [DataRow("{ 'extends': ['../.tsmodules/old.json', 'a'] }", "{ 'extends': ['@config', 'a'] }")]
    [DataRow("{ 'extends': [], 'files': ['a.ts'] }", "{ 'extends': ['@config'], 'files': ['a.ts'] }")]
    [DataRow("{ 'extends': null, 'files': [], 'include': [] }", "{ 'extends': ['@config'], 'files': ['@entry'], 'include': [] }")]
    [DataRow(
        "{ 'extends': '@config', 'compilerOptions': { 'paths': {\n  'Gone/*': ['@gone'],\n  'B/*': ['mine/*'] // kept\n} } }",
        "{ 'extends': '@config', 'compilerOptions': { 'paths': {\n  'A/*': ['@A/*'],\n  'B/*': ['mine/*'] // kept\n} } }")]
    public void Apply_AddsOursAndKeepsTheirs(string before, string after)
    {
        static string Json(string text) => text.Replace('\'', '"').Replace("@", Ours, StringComparison.Ordinal);
        using var folder = new TempFolder();
        Assert.AreEqual(Json(after), Apply(folder, Json(before), "A/*", "B/*"));
        Assert.AreEqual(Json(after), Apply(folder, Json(after), "A/*", "B/*"));
    }

    [TestMethod]
    public void Apply_ToRandomLayouts_KeepsEveryCommentAndValue()
    {
        var random = new Random(4);
        string[] gaps = ["", "", " ", "\n  ", "\n", "/* é, \"} */", "// ,{\n", "/*\n*/"];
        string[] ids = ["A/*", "B/*", "C"];
        using var folder = new TempFolder();
        for (var round = 0; round < 80; round++)
        {
            string Some(params string[] members) => string.Join(" , ", members.Where(_ => random.Next(4) > 0)) is var list && list.Length > 0 && random.Next(3) == 0 ? list + " ," : list;
            var paths = $"\"paths\" : {{ {Some($"\"Gone\":[\"{Ours}x\"]", "\"mine\" : [ \"m\" ]", $"\"A/*\":[\"{Ours}y\"]")} }}";
            var tokens = $" {{ {Some("\"extends\" : \"base\"", $"\"compilerOptions\" : {{ {Some("\"strict\" : true", paths)} }}", "\"files\" : [ \"a\" , ]", "\"include\" : [ ]")} }} ";
            var text = string.Concat(tokens.Split(' ').Select(token => token + gaps[random.Next(gaps.Length)]));
            var (comments, theirs) = (Comments(text), Theirs(Parse(text)));
            for (var run = 0; run < 3; run++)
            {
                var wanted = ids.Where(_ => random.Next(2) == 0).ToArray();
                text = Apply(folder, text, wanted);
                Assert.AreEqual((comments, theirs, text), (Comments(text), Theirs(Parse(text)), Apply(folder, text, wanted)), text);
                if (Parse(text)["compilerOptions"]?["paths"] is { } merged)
                    CollectionAssert.AreEquivalent(wanted, merged.Members.Select(member => member.Name).Where(name => name != "mine").ToList(), text);
            }
        }
    }

    private static string Comments(string json) => string.Concat(json.Zip(JsonText.BlankComments(json)).Where(pair => pair.First != pair.Second).Select(pair => pair.First));

    private static string Theirs(JsonItem item) => string.Concat(item.Members.Select(member => member.Value).Concat(item.Items).Select(Theirs))
        + (EditorMarks.IsOurs(item.Text) ? "" : item.Text + item.AsBoolean);

    private static JsonItem Parse(string json) => JsonItem.Parse(new("a.json", json, ""), new DiagnosticBag()) ?? throw new AssertFailedException(json);

    private static string Apply(TempFolder folder, string json, params string[] ids) =>
        TsConfigPatch.Apply(new(folder.Write("tsconfig.json", json)), Ours + "config", Ours + "entry", ids.Select(id => (id, Ours + id)));
}
