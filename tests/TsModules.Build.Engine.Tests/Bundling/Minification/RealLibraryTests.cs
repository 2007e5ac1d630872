using System.IO.Compression;
using System.Text;
using Acornima;
using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Tests.Bundling.Minification;

[TestClass]
public sealed class RealLibraryTests
{
    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    public async Task Minify_LeavesJQuerySmallWorkingAndEs5()
    {
        using var site = new TempFolder();
        var code = MinifyInto(site, "jquery/dist/jquery.js");
        site.Write("index.html", """
            <!doctype html><link rel="icon" href="data:,"><ul><li>a<li class="x">b<li>c</ul><script src="jquery.js"></script><script>
            $("ul").on("click", "li:not(.x):last", event => console.log($(event.target).text(), $("li").length)).append("<li>d</li>");
            $("li").trigger("click");
            $.when(1, 2).then((a, b) => console.log($.param({ sum: [a + b] }), $("li").eq(1).css("width", 7).width()));
            </script>
            """);

        await Browser.AssertLogs(site.Root, "d 4", "sum%5B%5D=3 7");
        Assert.Contains("Released under the MIT license", code);
        Assert.HasCount(1, new Parser(new ParserOptions { EcmaVersion = EcmaVersion.ES5 }).ParseScript(code).Body);
    }

    [TestMethod]
    public async Task Minify_LeavesVueSmallAndWorking()
    {
        using var site = new TempFolder();
        MinifyInto(site, "vue/dist/vue.global.js");
        site.Write("index.html", """
            <!doctype html><link rel="icon" href="data:,"><script>console.info = () => {};</script><script src="vue.global.js"></script>
            <main><button @click="items.push(total)">{{ total }}</button><row v-for="item in items" :key="item" :value="item"></row></main><script>
            Vue.createApp({ data: () => ({ items: [1, 2] }), computed: { total() { return this.items.reduce((a, b) => a + b); } } })
                .component("row", { props: ["value"], template: "<i v-if='value > 1'>[{{ value }}]</i>" }).mount("main");
            document.querySelector("button").click();
            Vue.nextTick(() => console.log(document.querySelector("main").textContent));
            </script>
            """);

        await Browser.AssertLogs(site.Root, "6[2][3]");
    }

    [TestMethod]
    public async Task Minify_LeavesThreeSmallAndWorking()
    {
        using var site = new TempFolder();
        MinifyInto(site, "three/build/three.core.js", isModule: true);
        MinifyInto(site, "three/build/three.module.js", isModule: true);
        site.Write("index.html", """
            <!doctype html><link rel="icon" href="data:,"><script type="module">
            import * as THREE from "./three.module.js";
            const box = new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2), new THREE.MeshStandardMaterial({ color: "tomato" }));
            box.rotateY(Math.PI / 4).updateMatrixWorld();
            const copy = new THREE.ObjectLoader().parse(box.toJSON());
            const [hit] = new THREE.Raycaster(new THREE.Vector3(0.1, 0, 5), new THREE.Vector3(0, 0, -1)).intersectObject(box);
            console.log(hit.distance.toFixed(3), copy.constructor.name, copy.material.color.getHexString(), THREE.WebGLRenderer.name);
            </script>
            """);

        await Browser.AssertLogs(site.Root, "3.686 Mesh ff6347 WebGLRenderer");
    }

    private static long Gzipped(string code)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.SmallestSize, leaveOpen: true))
            gzip.Write(Encoding.UTF8.GetBytes(code));
        return bytes.Length;
    }

    private string MinifyInto(TempFolder site, string file, bool isModule = false)
    {
        var code = Minifier.Code(File.ReadAllText(NpmPackages.Path(file)), new MinifyOptions(isModule));
        site.Write(Path.GetFileName(file), code);

        const string Esbuild = "require(process.argv[1]).buildSync({ entryPoints: [process.argv[2]], minify: true, outfile: 'esbuild.js' })";
        Command.Run(site.Root, "node", "-e", Esbuild, NpmPackages.Path("esbuild"), NpmPackages.Path(file)).Succeeded();
        var (ours, theirs) = (Gzipped(code), Gzipped(File.ReadAllText(site["esbuild.js"])));
        TestContext.WriteLine($"{file}: {ours} bytes gzipped, esbuild {theirs}");
        Assert.IsLessThanOrEqualTo(theirs * 1.08, ours);
        return code;
    }
}
