namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>
/// The folder that the compiler works in, for one run. It sees staged copies and never the user's files, so encodings,
/// letter case and old syntax are settled before it starts.
/// </summary>
internal sealed class Scratch : IDisposable
{
    public const string Sources = "src/";
    public const string Outputs = "out/";

    private readonly HashSet<string> _written = [];
    private readonly HashSet<string> _folders = [];

    /// <param name="parent">A folder that this build has locked; null for the system's temporary one.</param>
    public Scratch(string? parent)
    {
        // The compiler gives paths from where it really is.
        var root = parent is null ? Directory.CreateTempSubdirectory("tsmodules-").FullName : parent;
        Root = Path.Join(DiskPath.Real(root) ?? root, parent is null ? "" : "compile");
        if (parent is not null && Directory.Exists(Root))
            Directory.Delete(Root, recursive: true);

        // Without it, a "type": "module" in the user's package.json would change the form of the output.
        Write("package.json", () => "{}");
    }

    public string Root { get; }

    public string this[string path] => DiskPath.Combine(Root, path);

    /// <summary>Writes the file, unless this run has it already.</summary>
    public void Write(string path, Func<string> text)
    {
        if (!_written.Add(path))
            return;
        var file = this[path];
        if (_folders.Add(DiskPath.Parent(file)))
            Directory.CreateDirectory(DiskPath.Parent(file));
        File.WriteAllText(file, text());
    }

    public string? Read(string path) => File.Exists(this[path]) ? File.ReadAllText(this[path]) : null;

    public void Dispose()
    {
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may hold a file for a moment. The next run clears the folder.
        }
    }
}
