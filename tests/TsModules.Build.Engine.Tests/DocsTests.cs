using System.Globalization;
using System.Text.RegularExpressions;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Tests;

/// <summary>Holds the reference pages to the code.</summary>
[TestClass]
public sealed class DocsTests
{
    [TestMethod]
    public void Diagnostics_AreTheCatalogue()
    {
        var catalogue = Find(TextOf("src/TsModules.Build.Engine/Diagnostics", "Problems*.cs"), "\"(TSM\\d{4})\"");
        Assert.IsNotEmpty(catalogue);
        Assert.AreEqual(string.Join(' ', catalogue), string.Join(' ', Find(Doc("diagnostics"), @"(?m)^\| (TSM\d{4}) \|")));
    }

    [TestMethod]
    public void ManifestKeys_AreListed() => AssertListed("manifests", ManifestReader.Keys.Select(key => $"| `{key}` |"));

    [TestMethod]
    public void PropertiesItemsAndTargets_AreListed() => AssertListed("msbuild", Find(TextOf("build", "*.*"), @"(?:[$@]\(|Target Name="")(TsModule\w*)"));

    [TestMethod]
    public void Limits_AreListed() => AssertListed("limits", typeof(Limits).GetFields().Select(limit => (int)limit.GetValue(null)!)
        .Select(value => (value % (1024 * 1024) == 0 ? value / (1024 * 1024) : value).ToString("N0", CultureInfo.InvariantCulture)));

    private static void AssertListed(string page, IEnumerable<string> names) =>
        Assert.AreEqual("", string.Join(' ', names.DefaultIfEmpty("(nothing to look for)").Where(name => !Doc(page).Contains(name, StringComparison.Ordinal))), $"Missing from docs/{page}.md");

    private static string Doc(string name) => File.ReadAllText(Repository.Path($"docs/{name}.md"));

    private static string TextOf(string folder, string pattern) => string.Concat(Directory.GetFiles(Repository.Path(folder), pattern, SearchOption.AllDirectories).Select(File.ReadAllText));

    private static List<string> Find(string text, string pattern) => [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value).Distinct().Order()];
}
