using TsModules.Build.Engine.Bundling.Minification;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>Pieces and bundles as cache entries. They are mostly code and offsets, which JSON would make larger and slower to read.</summary>
internal static class CacheFormat
{
    public static void Write(BinaryWriter writer, JoinResult result)
    {
        writer.Write(result.Script.Code);
        writer.Write(result.Script.SourceMap ?? "");
        writer.Numbers(result.Script.PieceLengths);
        writer.List(result.Fallbacks, fallback => writer.Row(fallback.Piece, fallback.Offset, fallback.Reason));
        writer.List(result.Clashes, clash => writer.Row(clash.First, clash.Second, clash.Name));
    }

    public static JoinResult ReadResult(BinaryReader reader) => new(
        new(reader.ReadString(), reader.ReadString() is { Length: > 0 } map ? map : null, reader.Numbers<int>()),
        reader.Rows((piece, offset, reason) => new PieceFallback(piece, offset, reason)),
        reader.Rows((first, second, name) => new GlobalClash(name, first, second)));

    public static void Write(BinaryWriter writer, MinifiedPiece piece)
    {
        var outline = piece.Outline;
        writer.Write(outline.Code.Text);
        writer.Numbers(outline.Code.Map);
        writer.Flags(outline.IsStrict, outline.IsDefinition);
        writer.Write(outline.Start);
        writer.List(outline.Names, name => writer.Row((int)name.Kind, name.Offset, name.Name));
        writer.List(outline.Functions, function =>
        {
            writer.Write(function.Name);
            writer.Write(function.Start);
            writer.Write(function.End);
            writer.Edits(function.Edits);
        });
        writer.List(outline.Uses, use =>
        {
            writer.Write(use.Name);
            writer.Numbers(use.Mentions.ToArray());
            writer.Flags(use.IsEarly, use.IsAssigned, use.IsProbed);
        });
        writer.Edits(outline.Trimming);
        writer.Edits(outline.Undeclaring);
        writer.Edits(outline.Wrapping);
        writer.Edits(outline.Fence.Before);
        writer.Edits(outline.Fence.After);
        writer.List(piece.Helpers, helper =>
        {
            writer.Write(helper.Name);
            writer.Write(helper.Statement);
            writer.Flags(helper.IsStrict, helper.IsGlobal);
        });
        writer.List(piece.Fallbacks, fallback => writer.Row(fallback.Offset, fallback.Length, fallback.Reason));
    }

    public static MinifiedPiece ReadPiece(BinaryReader reader) => new(
        new(
            new(reader.ReadString(), reader.Numbers<int>()),
            reader.ReadBoolean(),
            reader.ReadBoolean(),
            reader.ReadInt32(),
            reader.Rows((kind, offset, name) => new GlobalName(name, (GlobalKind)kind, offset)),
            reader.List(() => new GlobalFunction(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), reader.Edits())),
            reader.List(() => new GlobalUse(reader.ReadString())
            {
                Mentions = [.. reader.Numbers<Mention>()],
                IsEarly = reader.ReadBoolean(),
                IsAssigned = reader.ReadBoolean(),
                IsProbed = reader.ReadBoolean(),
            }),
            reader.Edits(),
            reader.Edits(),
            reader.Edits(),
            new(reader.Edits(), reader.Edits())),
        reader.List(() => new CompilerHelper(reader.ReadString(), reader.ReadString(), reader.ReadBoolean(), reader.ReadBoolean())),
        reader.Rows((offset, length, reason) => new MinifierFallback(offset, length, reason)));

    private static void Edits(this BinaryWriter writer, TextEdit[] edits) => writer.List(edits, edit => writer.Row(edit.Start, edit.End, edit.Text));

    private static TextEdit[] Edits(this BinaryReader reader) => reader.Rows((start, end, text) => new TextEdit(start, end, text));
}
