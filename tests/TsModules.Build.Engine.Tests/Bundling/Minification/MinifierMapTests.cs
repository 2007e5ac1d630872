using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Tests.Bundling.Minification;

[TestClass]
public sealed class MinifierMapTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Minify_MapsEveryMarkToItsLineAndColumn(bool isModule)
    {
        var source = $$"""
            /*! licence
                on two lines */
            {{(isModule ? "import { a } from './a.js'; export " : "")}}function mark1(long) {
                const first = `😀
            ${mark2}`;
                const second = long.mark3(true, { mark4: first });  //! a line
                if (second) {
                    using file = mark5( first );
                }
                return class { mark6() { return async ({ size = mark7 }) => (await size) + mark8; } };
            }
            """.ReplaceLineEndings("\r\n");
        var minified = ScriptMinifier.Minify(source, new(isModule, Map: true));
        var output = new MappedOutput();
        output.Append(new MappedText(minified.Code, minified.Map), "source.js", source);

        Assert.HasCount(1, minified.Fallbacks);
        CollectionAssert.AreEqual(
            Enumerable.Range(1, 8).Select(mark => $"mark{mark} source.js").ToList(),
            MapReader.Marks(output.Text, output.ToSourceMap()));
    }
}
