using System.IO.Compression;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Site;

[TestClass]
public sealed class CompressionTests
{
    [TestMethod]
    [DataRow("")]
    [DataRow("console.log('Größe');")]
    public void Twins_ExpandToTheFile(string text)
    {
        using var site = new SiteFixture(("public/a.js", text), ("public/b.png", text), ("public/c.css", text), ("public/c.css.gz", "the user's own"));
        var context = site.Start();
        var twins = Compression.Twins(new SiteContent(site.Collect(context), context.Diagnostics).Files, context);
        Assert.AreEqual("a.js.br a.js.gz c.css.br", string.Join(' ', twins.Select(twin => twin.Path)));
        using var brotli = new StreamReader(new BrotliStream(twins[0].Open(), CompressionMode.Decompress));
        using var gzip = new StreamReader(new GZipStream(twins[1].Open(), CompressionMode.Decompress));
        Assert.AreEqual((text, text), (brotli.ReadToEnd(), gzip.ReadToEnd()));
    }
}
