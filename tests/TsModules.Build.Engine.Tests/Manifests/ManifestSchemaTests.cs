using System.Text.Json.Nodes;
using Json.Schema;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Tests.Manifests;

[TestClass]
public sealed class ManifestSchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.Path("schema/module.schema.json"));
    private static readonly JsonObject Properties = JsonNode.Parse(Text)!["properties"]!.AsObject();

    [TestMethod]
    public void Schema_DescribesEveryKeyThatTheReaderKnows()
    {
        var root = JsonNode.Parse(Text)!;
        Assert.IsTrue(MetaSchemas.Draft7.Evaluate(root).IsValid);
        CollectionAssert.AreEquivalent(ManifestReader.Keys.Append("$schema").ToList(), Properties.Select(property => property.Key).ToList());
        CollectionAssert.AreEquivalent(ManifestReader.ShimKeys, root["definitions"]!["shim"]!["properties"]!.AsObject().Select(property => property.Key).ToList());
        Assert.IsTrue(Properties.All(property => property.Value!["description"] is not null));
    }

    [TestMethod]
    public void Schema_AcceptsWhatTheReaderAccepts()
    {
        string[] values =
        [
            "true", "0", "-1", "20000", "''", "' '", "'Sales'", "'A.B'", "'a b'", "'a/b'", "'a!'", "' a'", "'..'", "'1a'", "'é'", "'1.5 mb'", "'0 KB'", "'50 GB'", "[]", "['a']", "['']", "[1]", "{}", "{ 'a': 1 }",
            "{ 'a': 'b' }", "{ 'a': ['b', 'c'] }", "{ 'a': { 'deps': ['b'], 'exports': 'A.B' } }", "{ 'a': { 'exports': 'a-b' } }", "{ 'a': { 'init': 'b' } }",
        ];
        var examples = Properties.SelectMany(property => property.Value!["examples"]?.AsArray().Select(example => Manifest(property.Key, example!.ToJsonString())) ?? []).ToList();
        var others = ManifestReader.Keys.Concat(["dependences", "//"]).SelectMany(key => values.Select(value => Manifest(key, value.Replace('\'', '"'))));
        var schema = JsonSchema.FromText(Text);
        using var folder = new TempFolder();
        foreach (var manifest in examples.Concat(others))
        {
            var diagnostics = new DiagnosticBag();
            new ManifestReader(diagnostics).Read(folder.Write("Sales/module.json", manifest), new(diagnostics));
            Assert.AreEqual(diagnostics.ToList().Count == 0, schema.Evaluate(JsonNode.Parse(manifest)).IsValid, manifest);
            Assert.IsTrue(diagnostics.ToList().Count == 0 || !examples.Contains(manifest), manifest);
        }
    }

    private static string Manifest(string key, string value) => $$"""{ "$schema": "module.schema.json", "{{key}}": {{value}} }""";
}
