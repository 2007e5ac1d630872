using System.Text;

namespace TsModules.Build.Engine.Tests.Text;

[TestClass]
public sealed class TextDecoderTests
{
    [TestMethod]
    [DataRow(65001, false, "")]
    [DataRow(65001, true, "")]
    [DataRow(1200, true, "")]
    [DataRow(1201, true, "")]
    [DataRow(12000, true, "")]
    [DataRow(12001, true, "")]
    [DataRow(1200, false, "TSM1003")]
    [DataRow(1201, false, "TSM1003")]
    [DataRow(1252, false, "TSM1003")]
    public void Decode_OfRandomText_GivesItBackWithPlainLineEnds(int codePage, bool hasMark, string codes)
    {
        var (random, encoding) = (new Random(codePage), CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage));
        string[] letters = ["a", " ", "\n", "\t", "é", "€", "“", .. codePage == 1252 ? [] : new[] { "😀", "語", "\u2028", "\uFEFF" }];
        for (var round = 0; round < 300; round++)
        {
            var text = "// é " + string.Concat(random.GetItems(letters, random.Next(30)));
            var saved = text.Replace("\n", (round % 3) switch { 0 => "\n", 1 => "\r\n", _ => "\r" }, StringComparison.Ordinal);
            var (source, problems) = Decode([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(saved)]);
            Assert.AreEqual((text, codes), (source?.Text, string.Concat(problems.Select(problem => problem.Code))));
        }
    }

    [TestMethod]
    public void Decode_OfRandomBytes_GivesWellFormedTextOrAnError()
    {
        var (random, strict, refused) = (new Random(8), new UTF8Encoding(false, throwOnInvalidBytes: true), 0);
        byte[][] parts = [[0xEF, 0xBB, 0xBF], [0xFF, 0xFE], [0xFE, 0xFF], [0], [0, 0], [0x61], [0x61, 0], [0x0D], [0x0A], [0x1A], [0xD8], [0xDC], [0xC3], [0xA9], [0xF0, 0x9F], [0x81]];
        for (var round = 0; round < 5000; round++)
        {
            byte[] bytes = [.. random.GetItems(parts, random.Next(8)).SelectMany(part => part)];
            var (source, problems) = Decode(bytes);
            Assert.AreEqual(source is null, problems.Any(problem => problem.Code == "TSM1004"), Convert.ToHexString(bytes));
            Assert.DoesNotContain((byte)'\r', strict.GetBytes(source?.Text ?? ""));
            refused += source is null ? 1 : 0;
        }
        Assert.IsInRange(100, 2500, refused);
    }

    [TestMethod]
    public void Decode_PointsAtTheFirstByteThatIsNotUtf8() =>
        Assert.StartsWith("a.ts(2,3): warning TSM1003", Decode([.. "a\r\né "u8, 0xE9]).Problems.Single().ToString());

    private static (SourceText? Source, IReadOnlyList<Diagnostic> Problems) Decode(byte[] bytes)
    {
        var diagnostics = new DiagnosticBag();
        return (TextDecoder.Decode("a.ts", bytes, "", diagnostics), diagnostics.ToList());
    }
}
