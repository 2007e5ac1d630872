using System.Text;

namespace TsModules.Build.Engine.Editors;

/// <summary>Writes the files for editors. A file that is right already is not touched, and none is ever left half written.</summary>
/// <param name="folder">The project's <see cref="EditorMarks.Folder"/>.</param>
internal sealed class EditorDisk(string folder, DiagnosticBag diagnostics)
{
    public const string Header = "// Written by 'dotnet build -t:TsModulesUpdateRefs', for editors. The build does not read it.\n";
    public const string PackagesFolder = "packages";

    private readonly HashSet<string> _wanted = new(DiskPath.Comparer);

    /// <summary>The files that were written or deleted.</summary>
    public List<string> Changed { get; } = [];

    public void Write(string file, string text) => Edit(file, existing => existing.Adapt(text));

    public void Edit(string file, Func<EditableFile, string> change) => Write(file, () =>
    {
        var existing = new EditableFile(file);
        return existing.Encode(change(existing));
    });

    public void Write(string file, Func<byte[]> content) => Try(file, () =>
    {
        _wanted.Add(file);
        var (bytes, info) = (content(), new FileInfo(file));
        if (info.Exists && info.Length == bytes.Length && File.ReadAllBytes(file).AsSpan().SequenceEqual(bytes))
            return;
        if (info is { Exists: true, IsReadOnly: true })
            throw new IOException("it is read-only");
        var staged = Path.Join(Directory.CreateDirectory(DiskPath.Parent(file)).FullName, $".{info.Name}.{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllBytes(staged, bytes);
            File.Move(staged, file, overwrite: true);
        }
        finally
        {
            File.Delete(staged);
        }
        Changed.Add(file);
    });

    /// <summary>Deletes what an earlier run wrote for a module or a package that is gone.</summary>
    public void DeleteStale() => Try(folder, () =>
    {
        var noLinks = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var file in Directory.GetFiles(folder, "*", noLinks).Where(file => !_wanted.Contains(file)).Order(StringComparer.Ordinal))
        {
            if (!DiskPath.IsWithin(Path.Join(folder, PackagesFolder), file) && File.ReadLines(file).FirstOrDefault() + "\n" != Header)
                continue;
            File.Delete(file);
            Changed.Add(file);
            for (var parent = DiskPath.Parent(file); !Directory.EnumerateFileSystemEntries(parent).Any(); parent = DiskPath.Parent(parent))
                Directory.Delete(parent);
        }
    });

    /// <summary>What a link leads to may be shared, or lie outside the project.</summary>
    private bool IsLinked(string path) => new FileInfo(path).LinkTarget is not null || (DiskPath.IsWithin(folder, DiskPath.Parent(path)) && IsLinked(DiskPath.Parent(path)));

    private void Try(string path, Action change)
    {
        try
        {
            if (IsLinked(path))
                throw new IOException("it is reached through a symbolic link");
            change();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or DecoderFallbackException)
        {
            diagnostics.Add(Problems.CannotUpdateForEditors(path, exception.Message));
        }
    }
}
