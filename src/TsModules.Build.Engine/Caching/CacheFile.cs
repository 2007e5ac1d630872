using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace TsModules.Build.Engine.Caching;

/// <summary>
/// One append-only file of cache entries: the engine's version, then a key, a checksum, a length and the bytes of each.
/// A torn or damaged entry reads as a miss, so a killed build or a full disk costs only time.
/// </summary>
internal sealed class CacheFile : IDisposable
{
    private const string Name = "cache.bin";
    private const int HashBytes = 32;
    private const int HeaderBytes = (2 * HashBytes) + sizeof(int);
    private const long SlackBytes = 16 * 1024 * 1024;
    private static readonly byte[] Version = typeof(CacheFile).Module.ModuleVersionId.ToByteArray();

    private readonly string _path;
    private readonly SafeFileHandle _handle;
    private readonly ConcurrentDictionary<string, (long Start, int Length)> _entries = new(StringComparer.Ordinal);
    private readonly Lock _appending = new();
    private long _end;

    private CacheFile(string path, FileMode mode, FileAccess access)
    {
        _path = path;
        _handle = File.OpenHandle(path, mode, access, FileShare.ReadWrite | FileShare.Delete);
        var size = RandomAccess.GetLength(_handle);
        Span<byte> header = stackalloc byte[HeaderBytes];
        if (RandomAccess.Read(_handle, header[..Version.Length], 0) < Version.Length || !header.StartsWith(Version))
            return;
        for (_end = Version.Length; RandomAccess.Read(_handle, header, _end) == HeaderBytes;)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(header[(2 * HashBytes)..]);
            if (length < 0 || _end + HeaderBytes + length > size)
                break;
            _entries[Convert.ToHexStringLower(header[..HashBytes])] = (_end, length);
            _end += HeaderBytes + length;
        }
    }

    public static CacheFile OpenToWrite(string directory)
    {
        Directory.CreateDirectory(directory);
        return new(Path.Join(directory, Name), FileMode.OpenOrCreate, FileAccess.ReadWrite);
    }

    public static CacheFile? OpenToRead(string directory)
    {
        try
        {
            return new(Path.Join(directory, Name), FileMode.Open, FileAccess.Read);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public byte[]? Read(string key)
    {
        if (!_entries.TryGetValue(key, out var entry))
            return null;
        byte[] header = new byte[HeaderBytes], bytes = new byte[entry.Length];
        RandomAccess.Read(_handle, [header, bytes], entry.Start);
        return header.AsSpan().SequenceEqual(Header(key, bytes)) ? bytes : null;
    }

    public void Append(string key, ReadOnlyMemory<byte> bytes)
    {
        var header = Header(key, bytes.Span);
        lock (_appending)
        {
            if (_end == 0)
            {
                RandomAccess.SetLength(_handle, 0);
                RandomAccess.Write(_handle, Version, 0);
                _end = Version.Length;
            }
            RandomAccess.Write(_handle, [header, bytes], _end);
            _entries[key] = (_end, bytes.Length);
            _end += HeaderBytes + bytes.Length;
        }
    }

    /// <summary>
    /// Keeps the entries in use and the newest of the others, which another configuration may want.
    /// The file cannot be used afterwards.
    /// </summary>
    public void Trim(Func<string, bool> isUsed)
    {
        var spare = SlackBytes + (2 * _entries.Where(entry => isUsed(entry.Key)).Sum(entry => (long)entry.Value.Length));
        if (_end < 3 * spare)
            return;
        var kept = _entries.OrderByDescending(entry => entry.Value.Start)
            .Where(entry => isUsed(entry.Key) || (spare -= entry.Value.Length) > 0).Select(entry => entry.Key).Reverse().ToList();
        using (var smaller = new CacheFile(_path + ".new", FileMode.Create, FileAccess.ReadWrite))
        {
            foreach (var key in kept)
            {
                if (Read(key) is { } bytes)
                    smaller.Append(key, bytes);
            }
        }
        _handle.Dispose();
        try
        {
            File.Move(_path + ".new", _path, overwrite: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            File.Delete(_path + ".new"); // Windows refuses while a referencing project reads it; the next build trims.
        }
    }

    public void Dispose() => _handle.Dispose();

    private static byte[] Header(string key, ReadOnlySpan<byte> bytes)
    {
        var header = new byte[HeaderBytes];
        Convert.FromHexString(key).CopyTo(header, 0);
        SHA256.HashData(bytes, header.AsSpan(HashBytes));
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(2 * HashBytes), bytes.Length);
        return header;
    }
}
