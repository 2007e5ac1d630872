using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace TsModules.Build.Engine.Caching;

/// <summary>
/// Results by the hash of all that they were made from. A key and its value hold no path of this machine, so a
/// referenced project's cache, or one restored on another agent, serves as well as our own.
/// </summary>
internal sealed class BuildCache : IDisposable
{
    private readonly CacheFile? _own;
    private readonly List<CacheFile> _referenced;
    private readonly ConcurrentDictionary<string, object> _used = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, bool> _kept = new(StringComparer.Ordinal);
    private readonly CacheMemory? _memory;

    /// <param name="directory">Where new results are kept; null keeps them for this build alone.</param>
    public BuildCache(string? directory = null, IEnumerable<string>? referenced = null, CacheMemory? memory = null)
    {
        _own = directory is null ? null : CacheFile.OpenToWrite(directory);
        _referenced = [.. (referenced ?? []).Select(CacheFile.OpenToRead).OfType<CacheFile>()];
        _memory = memory;
    }

    public T GetOrAdd<T>(string key, JsonTypeInfo<T> type, Func<T> make)
        where T : class => Find(key, type) ?? Add(key, type, make());

    public T GetOrAdd<T>(string key, Func<T> make, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
        where T : class => Find(key, bytes => read(BinaryFields.Reader(bytes))) ?? Add(key, make(), write);

    public byte[] GetOrAdd(string key, Func<byte[]> make)
    {
        if (Find(key, bytes => bytes) is { } found)
            return found;
        var made = make();
        _own?.Append(key, made);
        return (byte[])(_used[key] = made);
    }

    public T? Find<T>(string key, JsonTypeInfo<T> type)
        where T : class => Find(key, bytes => JsonSerializer.Deserialize(bytes, type)!);

    public T Add<T>(string key, JsonTypeInfo<T> type, T value)
        where T : class => Add(key, value, JsonSerializer.SerializeToUtf8Bytes(value, type));

    public T Add<T>(string key, T value, Action<BinaryWriter, T> write)
        where T : class => Add(key, value, BinaryFields.Encode(value, write));

    /// <summary>Saves from <see cref="Trim"/> a result that this build did not read, but that the next edit will need.</summary>
    public void Keep(string key) => _kept[key] = true;

    /// <summary>For a result that is cheaper to make than to read from the disk: only a long-lived host keeps it.</summary>
    public T Remember<T>(string key, Func<T> make)
        where T : class => (T)_used.GetOrAdd(key, _ => _memory?.Values.GetValueOrDefault(key) ?? make());

    /// <summary>After a good build, drops old results once they outweigh those in use.</summary>
    public void Trim()
    {
        _own?.Trim(key => _used.ContainsKey(key) || _kept.ContainsKey(key));
        _memory?.Values = _used;
    }

    public void Dispose()
    {
        _own?.Dispose();
        _referenced.ForEach(file => file.Dispose());
    }

    public T? Find<T>(string key, Func<byte[], T> decode)
        where T : class
    {
        if (_used.TryGetValue(key, out var value) || (_memory is not null && _memory.Values.TryGetValue(key, out value)))
            return (T)(_used[key] = value);
        var bytes = _own?.Read(key) ?? _referenced.Select(file => file.Read(key)).FirstOrDefault(found => found is not null);
        return bytes is null ? null : (T)(_used[key] = decode(bytes));
    }

    private T Add<T>(string key, T value, ReadOnlyMemory<byte> encoded)
        where T : class
    {
        _own?.Append(key, encoded);
        _used[key] = value;
        return value;
    }
}

/// <summary>The results of the last good build, which a host that builds again and again hands to the next.</summary>
internal sealed class CacheMemory
{
    public IReadOnlyDictionary<string, object> Values { get; set; } = new Dictionary<string, object>();
}
