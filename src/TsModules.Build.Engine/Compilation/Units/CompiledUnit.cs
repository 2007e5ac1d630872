using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Compilation.Units;

/// <summary>Most builds need neither the mappings nor the declarations of most files, so those stay UTF-8.</summary>
/// <param name="Mappings">Those of the compiler's source map, which leads to the staged text.</param>
internal sealed record CompiledFile(string Code, string Hash, ReadOnlyMemory<byte> Mappings, ReadOnlyMemory<byte> Declarations);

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
        using var reader = BinaryFields.Reader(bytes);
        return new(
            reader.List(() => new CompiledFile(reader.ReadString(), reader.ReadString(), reader.Slice(), reader.Slice())),
            reader.List(() => new CompilerMessage(reader.ReadInt32(), (MessagePlace)reader.ReadInt32(), reader.ReadString(), reader.ReadInt32(), reader.ReadString())),
            reader.List(() => new ConsultedFile(reader.ReadString(), reader.ReadString())),
            reader.ReadBoolean(),
            reader.ReadString());
    }

    public static void Write(BinaryWriter writer, CompiledUnit unit)
    {
        writer.List(unit.Files, file =>
        {
            writer.Pair(file.Code, file.Hash);
            writer.Numbers(file.Mappings.Span);
            writer.Numbers(file.Declarations.Span);
        });
        writer.List(unit.Messages, message =>
        {
            writer.Row(message.Code, (int)message.Kind, message.Place);
            writer.Write(message.Position);
            writer.Write(message.Text);
        });
        writer.List(unit.Consulted, file => writer.Pair(file.Path, file.Hash));
        writer.Write(unit.IsChecked);
        writer.Write(unit.DeclarationsHash);
    }
}
