using TsModules.Build.Engine.Hosting;

namespace TsModules.Build.Engine.Tests.Hosting;

/// <summary>A project of static files, with the request file that MSBuild would write for it.</summary>
internal sealed class HostedProject : IDisposable
{
    public HostedProject()
    {
        Folder.Write("Site/public/a.txt", "a");
        WriteRequest();
    }

    public TempFolder Folder { get; } = new();

    public HostPaths Paths => new(Folder["Site/Site.csproj"], Folder["Site/obj/state/request.txt"], Folder["packages/compiler/7.0.1"], [Folder["packages"]]);

    public void WriteRequest(params Entry[] more) => Folder.Write("Site/obj/state/request.txt", Entry.Format(
    [
        new(Protocol.Format, Protocol.RequestFormat), new(Protocol.Project, "../../Site.csproj"), new(Protocol.Output, "../../bin/site"),
        new(Protocol.Cache, "../cache"), new(Protocol.Restore, "../project.assets.json"), .. more,
    ]));

    /// <summary>Makes the project reference a restored package with this index and one static file.</summary>
    public void Restore(string index)
    {
        Folder.Write("packages/lib/1.0.0/tsmodules/index.json", index);
        Folder.Write("packages/lib/1.0.0/tsmodules/src/public/lib.txt", "lib");
        Folder.Write("Site/obj/project.assets.json", $$"""
            {
              "targets": { "net10.0": { "Lib/1.0.0": {} } },
              "libraries": { "Lib/1.0.0": { "path": "lib/1.0.0", "files": ["tsmodules/index.json"] } },
              "packageFolders": { {{JsonText.Quote(Folder["packages"])}}: {} }
            }
            """);
    }

    public Reply Run(string command = "build") =>
        Commands.Run([command, Paths.ProjectFile, Paths.RequestFile, Paths.CompilerPackage, .. Paths.PackageFolders], CancellationToken.None);

    public string Codes(string command = "build") => string.Join(' ', Run(command).Diagnostics.Select(diagnostic => diagnostic.Code));

    public void Dispose() => Folder.Dispose();
}
