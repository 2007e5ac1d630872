namespace TsModules.Build.Engine.Compilation.Units;

/// <param name="Mappings">Those of the compiler's source map, which leads to the staged text.</param>
internal sealed record CompiledFile(string Code, string Hash, string Mappings, string Declarations);

/// <param name="Place">A staged file's path, an option's name, a package's file from the project, or empty.</param>
/// <param name="Position">The offset in a source; the line in a package's file.</param>
internal sealed record CompilerMessage(int Code, MessagePlace Kind, string Place, int Position, string Text);

internal enum MessagePlace
{
    Source,
    Option,
    Package,
}

/// <summary>A declaration file in <c>node_modules</c> that the compiler read, from the project's folder.</summary>
internal sealed record ConsultedFile(string Path, string Hash);

/// <summary>What the compiler made of a unit, as the cache holds it.</summary>
/// <param name="Files">One for each of the unit's scripts, in their order.</param>
/// <param name="IsChecked">False when errors of syntax or options stopped the compiler before the types.</param>
internal sealed record CompiledUnit(CompiledFile[] Files, CompilerMessage[] Messages, ConsultedFile[] Consulted, bool IsChecked, string DeclarationsHash)
{
    public static CompiledUnit Empty { get; } = new([], [], [], true, "");

    public static CompiledUnit Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        T[] List<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        return new(
            List(() => new CompiledFile(reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString())),
            List(() => new CompilerMessage(reader.ReadInt32(), (MessagePlace)reader.ReadInt32(), reader.ReadString(), reader.ReadInt32(), reader.ReadString())),
            List(() => new ConsultedFile(reader.ReadString(), reader.ReadString())),
            reader.ReadBoolean(),
            reader.ReadString());
    }

    public byte[] ToBytes()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        void List<T>(T[] items, Func<T, object[]> fields)
        {
            writer.Write(items.Length);
            foreach (var value in items.SelectMany(fields))
            {
                if (value is int number)
                    writer.Write(number);
                else
                    writer.Write((string)value);
            }
        }

        List(Files, file => [file.Code, file.Hash, file.Mappings, file.Declarations]);
        List(Messages, message => [message.Code, (int)message.Kind, message.Place, message.Position, message.Text]);
        List(Consulted, file => [file.Path, file.Hash]);
        writer.Write(IsChecked);
        writer.Write(DeclarationsHash);
        return stream.ToArray();
    }
}
