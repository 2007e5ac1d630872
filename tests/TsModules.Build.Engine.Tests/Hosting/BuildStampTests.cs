using TsModules.Build.Engine.Hosting;

namespace TsModules.Build.Engine.Tests.Hosting;

[TestClass]
public sealed class BuildStampTests
{
    [TestMethod]
    [DataRow("Site/public/a.txt")]
    [DataRow("Site/public/new.txt")]
    [DataRow("Site/CONTENT/new.txt")]
    [DataRow("Site/Modules/New/Module.json")]
    [DataRow("Site/obj/state/request.txt")]
    [DataRow("Site/obj/state/report.html")]
    [DataRow("Site/obj/project.assets.json")]
    [DataRow("Site/bin/site/a.txt")]
    public void StillHolds_AfterAChange_IsFalse(string file)
    {
        using var project = new HostedProject();
        Assert.AreEqual("", project.Codes());
        project.Folder.Write("Site/Program.cs", "not an input");
        Assert.IsTrue(BuildStamp.Read(project.Paths)!.StillHolds());

        project.Folder.Write(file, "changed");

        Assert.IsFalse(BuildStamp.Read(project.Paths)!.StillHolds());
    }

    [TestMethod]
    public void Read_CutShortAnywhere_IsNone()
    {
        using var project = new HostedProject();
        project.Run();
        var whole = File.ReadAllBytes(project.Folder["Site/obj/state/stamp.txt"]);

        for (var length = 0; length < whole.Length; length += 7)
        {
            project.Folder.Write("Site/obj/state/stamp.txt", whole[..length]);
            Assert.IsNull(BuildStamp.Read(project.Paths));
        }
        Assert.AreEqual("TSM1503", project.Codes("outputs"));
    }

    [TestMethod]
    public void Read_AfterTheProjectMoved_NamesTheNewPlace()
    {
        using HostedProject first = new(), second = new();
        Diagnostic Warning(HostedProject project) => new("TSM1003", Severity.Warning, new(project.Folder["Lib/a.ts"], 2, 3), $"See {project.Folder["Site/b.ts"]}, a/b.");
        BuildStamp.Write(first.Paths, first.Folder["Site/bin/site"], new([Warning(first)], [], [], []));
        File.Copy(first.Folder["Site/obj/state/stamp.txt"], second.Folder["Site/obj/state/stamp.txt"]);

        Assert.AreEqual(Warning(second), BuildStamp.Read(second.Paths)!.Diagnostics.Single());
    }
}
