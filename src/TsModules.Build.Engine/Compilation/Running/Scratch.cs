namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>
/// The folder that the compiler works in, for one run. It sees staged copies and never the user's files, so encodings,
/// letter case and old syntax are settled before it starts.
/// </summary>
internal sealed class Scratch : IDisposable
{
    public const string Sources = "src/";
    public const string Outputs = "out/";

    private readonly string _home;
    private readonly HashSet<string> _written = [];
    private readonly List<(string File, Func<string> Text)> _pending = [];

    /// <param name="parent">A folder that this build has locked; null for the system's temporary one.</param>
    public Scratch(string? parent)
    {
        // The compiler gives paths from where it really is.
        var root = parent is null ? Directory.CreateTempSubdirectory("tsmodules-").FullName : parent;
        _home = Path.Join(DiskPath.Real(root) ?? root, parent is null ? "" : "compile");
        Delete(_home);

        // The compiler of a build that was killed may still be running, and would write its old output among ours.
        Root = Path.Join(_home, Path.GetRandomFileName()[..6]);

        // Without it, a "type": "module" in the user's package.json would change the form of the output.
        Write("package.json", () => "{}");
    }

    public string Root { get; }

    public string this[string path] => DiskPath.Combine(Root, path);

    /// <summary>Adds the file to what <see cref="Flush"/> writes, unless this run has it already.</summary>
    public void Write(string path, Func<string> text)
    {
        if (_written.Add(path))
            _pending.Add((this[path], text));
    }

    public void Flush(CancellationToken cancellation)
    {
        Workers.Map([.. _pending.GroupBy(entry => DiskPath.Parent(entry.File))], folder =>
        {
            var made = Directory.CreateDirectory(folder.Key);
            foreach (var (file, text) in folder)
                File.WriteAllText(file, text());
            return made;
        }, cancellation);
        _pending.Clear();
    }

    public byte[]? Read(string path) => File.Exists(this[path]) ? File.ReadAllBytes(this[path]) : null;

    public void Dispose()
    {
        try
        {
            // Four files for each source take seconds to delete in a large site, so every core takes some of the modules.
            Workers.Map([.. Directory.GetDirectories(Root).SelectMany(Directory.GetDirectories)], Delete);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Nothing was written, or the folder cannot be listed.
        }
        Delete(_home);
    }

    private static bool Delete(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may hold a file for a moment. The next run clears the folder.
            return false;
        }
    }
}
