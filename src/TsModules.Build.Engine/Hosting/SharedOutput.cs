using System.Text;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// With <c>dotnet build -o</c>, or one OutputPath for a solution, a site and the projects that it references have one
/// output folder, and each build would replace the site with a library's and back again. MSBuild does not tell a project
/// who references it, so the site leaves a note, and from then on the library keeps its own site in its state folder.
/// </summary>
internal static class SharedOutput
{
    private const string Note = "output-taken.txt";

    public static void Claim(RequestFile site, IEnumerable<RequestFile> references)
    {
        foreach (var reference in references.Where(reference => SameOutput(reference, site)))
        {
            var (note, owner) = (Path.Join(reference.StateDirectory, Note), DiskPath.Relative(reference.StateDirectory, site.Path));
            using var turn = FolderLock.Take(reference.StateDirectory, CancellationToken.None);
            if (!File.Exists(note) || File.ReadAllText(note) != owner)
                File.WriteAllText(note, owner);
        }
    }

    /// <summary>The note counts only while its owner still builds into the folder, and the folder still holds a site.</summary>
    public static string FolderFor(RequestFile request, InputFiles files)
    {
        var isTaken = files.FindFile(request.StateDirectory, Note) is { } note
            && files.ReadBytes(note) is { } bytes
            && files.FindFile(request.StateDirectory, Encoding.UTF8.GetString(bytes)) is { } ownersFile
            && RequestFile.Read(ownersFile, "", files, new DiagnosticBag()) is { } owner
            && SameOutput(owner, request)
            && files.FindFile(request.OutputDirectory, SiteRecord.Manifest) is not null;
        return isTaken ? Path.Join(request.StateDirectory, "site") : request.OutputDirectory;
    }

    private static bool SameOutput(RequestFile one, RequestFile other) => DiskPath.Comparer.Equals(one.OutputDirectory, other.OutputDirectory);
}
