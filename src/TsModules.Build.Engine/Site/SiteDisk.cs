using System.Security.Cryptography;

namespace TsModules.Build.Engine.Site;

internal sealed class SiteDiskException(string path, Exception cause) : Exception(cause.Message, cause)
{
    public Diagnostic Diagnostic => Problems.CannotChangeSite(path, Message);
}

/// <summary>Every change that we make to the output folder, one step a call.</summary>
/// <param name="beforeStep">Called with the path before each attempt, which is where tests make the disk fail.</param>
internal sealed class SiteDisk(Action<string>? beforeStep = null)
{
    private const int Attempts = 7;
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int UnableToRemoveReplaced = unchecked((int)0x80070497);

    public void CreateFolder(string folder) => Step(folder, () => Directory.CreateDirectory(folder));

    public void DeleteFile(string file) => Step(file, () => File.Delete(Writable(file)));

    public void DeleteFolderIfEmpty(string folder) => Step(folder, () =>
    {
        if (Directory.Exists(folder) && new DirectoryInfo(folder).LinkTarget is null && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    });

    /// <summary>Fails if something is at <paramref name="to"/>, unless that is <paramref name="from"/> in another letter case.</summary>
    public void Move(string from, string to) => Step(to, () => Directory.Move(from, to));

    public void MoveAside(string file, string to) => Step(file, () => File.Move(file, to));

    /// <summary>A reader sees the old file or the new one, never a part of either.</summary>
    public void Replace(string from, string to, string? backup = null) => Step(to, () =>
    {
        if (backup is null)
            File.Move(from, to, overwrite: true);
        else
            File.Replace(from, Writable(to), backup, ignoreMetadataErrors: true);
    });

    public void WriteAtomically(string file, byte[] bytes)
    {
        CreateFolder(DiskPath.Parent(file));
        DeleteFile(file + ".new");
        Step(file, () => File.WriteAllBytes(file + ".new", bytes));
        Replace(file + ".new", file);
    }

    /// <exception cref="SourceChangedException">The bytes are not those that the build measured, and that the manifest promises.</exception>
    public void Stage(SiteFile file, string staged, string destination) => Step(destination, () =>
    {
        if (file.Bytes is not null || file.Digest.Length == 0)
        {
            File.WriteAllBytes(staged, file.Bytes ?? []);
            return;
        }
        if (!File.Exists(file.Origin))
            throw new SourceChangedException(file.Origin);
        using var hash = SHA256.Create();
        using (var source = file.Open())
        using (var copy = new CryptoStream(File.Create(staged), hash, CryptoStreamMode.Write))
            source.CopyTo(copy);
        if (Convert.ToHexStringLower(hash.Hash!) != file.Digest.Hash)
            throw new SourceChangedException(file.Origin);
    });

    /// <summary>Windows refuses to replace or delete a read-only file.</summary>
    private static string Writable(string file)
    {
        if (OperatingSystem.IsWindows() && new FileInfo(file) is { Exists: true, IsReadOnly: true } info)
            info.IsReadOnly = false;
        return file;
    }

    /// <summary>On Windows, a virus scanner, an indexer or a web server often holds a file for a moment.</summary>
    private static bool MayPass(Exception exception) =>
        exception.HResult is SharingViolation or LockViolation or UnableToRemoveReplaced || (OperatingSystem.IsWindows() && exception is UnauthorizedAccessException);

    private void Step(string path, Action change)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                beforeStep?.Invoke(path);
                change();
                return;
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                // The last is how .NET reports a file that is larger than the file system or the user's limit allows.
                if (attempt == Attempts || !MayPass(exception))
                    throw new SiteDiskException(path, exception);
                Thread.Sleep(10 << attempt);
            }
        }
    }
}
