using TsModules.Build.Engine.Compilation.Running;

namespace TsModules.Build.Engine.Tests.Compilation;

[TestClass]
public sealed class ScratchTests
{
    [TestMethod]
    public void Scratch_IsOutOfReachOfTheCompilerOfAKilledBuild_AndClearsWhatThatLeft()
    {
        using var folder = new TempFolder();
        using var killed = new Scratch(folder.Root);
        killed.Flush(CancellationToken.None);

        using (var next = new Scratch(folder.Root))
        {
            Assert.IsNull(killed.Read("package.json"));
            folder.Write(killed["out/a.js"], "stale");
            Assert.IsNull(next.Read("out/a.js"));
        }

        Assert.IsEmpty(Directory.GetFileSystemEntries(folder.Root));
    }
}
