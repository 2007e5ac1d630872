namespace TsModules.Build.Server.Rebuilding;

/// <summary>What the file system tells of a file or folder without opening it. The default stands for one that is missing.</summary>
internal readonly record struct FileState(long Length, long Ticks, bool IsLink)
{
    public static FileState Of(string path)
    {
        try
        {
            var info = new FileInfo(path);
            return (int)info.Attributes == -1 ? default : new(info.Exists ? info.Length : 0, info.LastWriteTimeUtc.Ticks, info.Attributes.HasFlag(FileAttributes.ReparsePoint));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }
}
