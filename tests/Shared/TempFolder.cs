namespace TsModules.Build.Testing;

/// <summary>A folder of files that a test states inline.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("tsmodules-test-").FullName;

    public string this[string path] => Path.GetFullPath(path, Root);

    public string Write(string path, string text) => Write(path, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllBytes(this[path], bytes);
        return this[path];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
