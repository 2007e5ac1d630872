using CsCheck;
using TsModules.Build.Engine.Hosting;

namespace TsModules.Build.Engine.Tests.Hosting;

[TestClass]
public sealed class RequestReaderTests
{
    private const string Index = """{ "formatVersion": 1, "directory": "src", "manifests": [], "assets": [{ "file": "src/public/lib.txt", "targetPath": "b.txt" }] }""";

    [TestMethod]
    public void Build_WithAPackedProject_PublishesItsFiles()
    {
        using var project = new HostedProject();
        project.Restore(Index);

        CollectionAssert.IsSubsetOf(new[] { "a.txt", "b.txt", "lib.txt" }, project.Run().Files.Select(file => file.TargetPath).ToList());

        Directory.Delete(project.Folder["packages/lib"], recursive: true);
        Assert.AreEqual("TSM1505", project.Codes());
    }

    [TestMethod]
    [DataRow("src/public/lib.txt", "../../../../Site/public/a.txt", "TSM1506")]
    [DataRow("src/public/lib.txt", "/Site/public/a.txt", "TSM1506")]
    [DataRow("src/public/lib.txt", "src/missing.txt", "TSM1506")]
    [DataRow("\"src\"", "\"..\"", "TSM1506")]
    [DataRow("[],", "7,", "TSM1506")]
    [DataRow(": 1,", ": \"one\",", "TSM1506")]
    [DataRow(": 1,", ": 2,", "TSM1507")]
    public void Build_WithABadIndex_IsRefused(string part, string replacement, string code)
    {
        using var project = new HostedProject();
        project.Restore(Index.Replace(part, replacement, StringComparison.Ordinal));

        Assert.AreEqual(code, project.Codes());
        Assert.IsFalse(Directory.Exists(project.Folder["Site/bin"]));
    }

    [TestMethod]
    public void Build_WithAMutatedIndex_NeverFailsUnexpectedly()
    {
        using var project = new HostedProject();
        string[] pieces = ["", "null", "[]", "{}", "\"", "..", "/", "\\\\", "\\u0000", "1e9", ",", "é"];
        var random = new Random(5);
        for (var run = 0; run < 80; run++)
        {
            var start = random.Next(Index.Length - 6);
            var index = Index.Remove(start, random.Next(6)).Insert(start, pieces[random.Next(pieces.Length)]);
            project.Restore(index);
            Assert.DoesNotContain("TSM550", project.Codes(), index);
        }
    }

    [TestMethod]
    public void Build_WithAReferenceThatCannotBeRead_NamesThatProject()
    {
        using var project = new HostedProject();
        project.WriteRequest(new Entry(Protocol.Reference, "../../../Lib/obj/request.txt", "../../../Lib/Lib.csproj"));
        Assert.AreEqual("TSM1503", project.Codes());

        project.Folder.Write("Lib/obj/request.txt", "format\t99\n");
        Assert.AreEqual("TSM1504", project.Codes());
        Assert.AreEqual(project.Folder["Lib/Lib.csproj"], project.Run().Diagnostics[0].Location.File);
    }

    [TestMethod]
    public void Parse_AnyFormattedReply_GivesItBack()
    {
        var text = Gen.String[Gen.Char["a \t\r\n%09AE;é\\\0"], 0, 12];
        var random = new PCG(1, 5);
        for (var run = 0; run < 500; run++)
        {
            string Next() => text.Generate(random, null, out _);
            var reply = new Reply([new(Next(), Severity.Warning, new(Next(), run, 1), Next())]) { Files = [new(Next(), Next(), Next())] };

            var parsed = Reply.Parse(reply.Format())!;

            Assert.AreEqual((reply.Diagnostics[0], reply.Files[0]), (parsed.Diagnostics.Single(), parsed.Files.Single()));
        }
    }
}
