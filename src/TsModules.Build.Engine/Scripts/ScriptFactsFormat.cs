using System.Runtime.InteropServices;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Scripts;

/// <summary>A script's facts as a cache entry.</summary>
internal static class ScriptFactsFormat
{
    public static void Write(BinaryWriter writer, ScriptFacts facts)
    {
        writer.Write((int)facts.Shape);
        writer.Offset(facts.Problem?.Offset);
        writer.Write(facts.Problem?.Text ?? "");
        writer.List(facts.Ids, use =>
        {
            writer.Write(use.Text);
            writer.Place(use.At);
            writer.Write((int)use.Kind);
        });
        writer.List(facts.Defines, define =>
        {
            writer.Place(define.Callee);
            writer.Write(define.Arguments);
            writer.Optional(define.Name);
            writer.Offset(define.Factory);
        });
        writer.List(facts.DynamicImports, import =>
        {
            writer.Place(import.Whole);
            writer.Place(import.Head);
            writer.Place(import.Require);
            writer.Optional(import.Id);
            writer.Offset(import.EmptyArguments);
        });
        writer.List(facts.ComputedTexts, text =>
        {
            writer.Write(text.Offset);
            writer.Pair(text.Prefix, text.Suffix);
        });
        writer.Numbers<Extent>(CollectionsMarshal.AsSpan(facts.GlobalRequires));
        writer.Numbers<Extent>(CollectionsMarshal.AsSpan(facts.DefineTests));
        writer.Numbers<Extent>(CollectionsMarshal.AsSpan(facts.LateImports));
        writer.Write(facts.CodeStart);
        writer.Optional(facts.Global);
        writer.Offset(facts.ConfiguresRequireJsAt);
        writer.Place(facts.ExportAssignment);
        writer.Flags(facts.TestsRequire, facts.UsesNodeGlobals, facts.NamesLoader);
    }

    public static ScriptFacts Read(BinaryReader reader) => new()
    {
        Shape = (ScriptShape)reader.ReadInt32(),
        Problem = (reader.Offset(), reader.ReadString()) is ({ } offset, var text) ? new(offset, text) : null,
        Ids = [.. reader.List(() => new IdUse(reader.ReadString(), reader.Place()!.Value, (IdKind)reader.ReadInt32()))],
        Defines = [.. reader.List(() => new DefineCall(reader.Place()!.Value, reader.ReadInt32(), reader.Optional(), reader.Offset()))],
        DynamicImports = [.. reader.List(() => new DynamicImport(reader.Place()!.Value, reader.Place()!.Value, reader.Place(), reader.Optional(), reader.Offset()))],
        ComputedTexts = [.. reader.List(() => new ComputedText(reader.ReadInt32(), reader.ReadString(), reader.ReadString()))],
        GlobalRequires = [.. reader.Numbers<Extent>()],
        DefineTests = [.. reader.Numbers<Extent>()],
        LateImports = [.. reader.Numbers<Extent>()],
        CodeStart = reader.ReadInt32(),
        Global = reader.Optional(),
        ConfiguresRequireJsAt = reader.Offset(),
        ExportAssignment = reader.Place(),
        TestsRequire = reader.ReadBoolean(),
        UsesNodeGlobals = reader.ReadBoolean(),
        NamesLoader = reader.ReadBoolean(),
    };

    private static void Place(this BinaryWriter writer, Extent? extent)
    {
        writer.Offset(extent?.Start);
        writer.Write(extent?.End ?? 0);
    }

    private static Extent? Place(this BinaryReader reader) => (reader.Offset(), reader.ReadInt32()) is ({ } start, var end) ? new(start, end) : null;
}
