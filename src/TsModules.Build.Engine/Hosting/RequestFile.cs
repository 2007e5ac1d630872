using System.Text;

namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// What MSBuild knows of one project: its properties, its items and the request files of its references. The file lies in
/// the project's state folder, and its paths are relative to that.
/// </summary>
internal sealed class RequestFile(string path, ILookup<string, Entry> entries)
{
    public string Path => path;

    public string StateDirectory { get; } = DiskPath.Parent(path);

    public string ProjectFile => PathOf(Protocol.Project)!;

    public string Directory => DiskPath.Parent(ProjectFile);

    public string OutputDirectory => PathOf(Protocol.Output)!;

    public IEnumerable<Entry> this[string key] => entries[key];

    /// <summary>Null, with a diagnostic, when the file is missing or is not of this version.</summary>
    /// <param name="project">The project that the request belongs to, for messages.</param>
    public static RequestFile? Read(string path, string project, InputFiles files, DiagnosticBag diagnostics)
    {
        if (!File.Exists(path))
        {
            diagnostics.Add(Problems.NotBuilt(project));
            return null;
        }
        if (files.ReadBytes(path) is not { } bytes)
            return null;
        var entries = Entry.Parse(Encoding.UTF8.GetString(bytes)).ToLookup(entry => entry.Key);
        if (entries[Protocol.Format].FirstOrDefault()?.Value == Protocol.RequestFormat && entries.Contains(Protocol.Project) && entries.Contains(Protocol.Output))
            return new(path, entries);
        diagnostics.Add(Problems.OtherPackageVersion(project));
        return null;
    }

    public string Resolve(string relative) => DiskPath.Combine(StateDirectory, relative);

    public string? PathOf(string key) => PathsOf(key).FirstOrDefault();

    public IEnumerable<string> PathsOf(string key) => entries[key].Select(entry => Resolve(entry.Value));

    public string Property(string name) => entries[Protocol.Property].LastOrDefault(entry => entry[0] == name)?[1].Trim() ?? "";
}
