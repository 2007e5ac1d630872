using System.Runtime.InteropServices;

namespace TsModules.Build.Engine.Caching;

/// <summary>
/// The fields of a binary cache entry. What a build reads for every file is binary, because a JSON reader takes longer
/// to start than a thousand such entries take to read.
/// </summary>
internal static class BinaryFields
{
    public static ArraySegment<byte> Encode<T>(T value, Action<BinaryWriter, T> write)
    {
        var stream = new MemoryStream();
        write(new(stream), value);
        return new(stream.GetBuffer(), 0, (int)stream.Length);
    }

    public static BinaryReader Reader(byte[] bytes) => new(new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true));

    public static void Flags(this BinaryWriter writer, params ReadOnlySpan<bool> flags) => writer.Write(MemoryMarshal.AsBytes(flags));

    public static void Numbers<T>(this BinaryWriter writer, params ReadOnlySpan<T> items)
        where T : struct
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    public static T[] Numbers<T>(this BinaryReader reader)
        where T : struct
    {
        var items = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    /// <summary>Bytes that <see cref="Numbers{T}(BinaryWriter, ReadOnlySpan{T})"/> wrote, without copying them.</summary>
    public static ReadOnlyMemory<byte> Slice(this BinaryReader reader)
    {
        var (stream, length) = ((MemoryStream)reader.BaseStream, reader.ReadInt32());
        return new(stream.GetBuffer(), (int)stream.Seek(length, SeekOrigin.Current) - length, length);
    }

    /// <summary>An offset, which is never negative, or null.</summary>
    public static void Offset(this BinaryWriter writer, int? offset) => writer.Write(offset ?? -1);

    public static int? Offset(this BinaryReader reader) => reader.ReadInt32() is >= 0 and var offset ? offset : null;

    public static void Optional(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        if (text is not null)
            writer.Write(text);
    }

    public static string? Optional(this BinaryReader reader) => reader.ReadBoolean() ? reader.ReadString() : null;

    public static void List<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        for (var i = 0; i < items.Count; i++)
            write(items[i]);
    }

    public static T[] List<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (var i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }

    public static void Pair(this BinaryWriter writer, string first, string second)
    {
        writer.Write(first);
        writer.Write(second);
    }

    public static void Row(this BinaryWriter writer, int first, int second, string text)
    {
        writer.Write(first);
        writer.Write(second);
        writer.Write(text);
    }

    public static T[] Rows<T>(this BinaryReader reader, Func<int, int, string, T> make) =>
        reader.List(() => make(reader.ReadInt32(), reader.ReadInt32(), reader.ReadString()));
}
