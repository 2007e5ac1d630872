using System.Runtime.InteropServices;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Compilation.Syntax;

/// <summary>An outline as a cache entry.</summary>
internal static class OutlineFormat
{
    public static void Write(BinaryWriter writer, SourceOutline outline)
    {
        void Write(Specifier specifier)
        {
            writer.Write(specifier.Text);
            writer.Write(specifier.Start);
            writer.Write(specifier.End);
            writer.Flags(specifier.IsTyped, specifier.IsStatement);
        }

        writer.Numbers<Range>([.. outline.JsxElements]);
        writer.Offset(outline.TooDeepAt);
        writer.Flags(outline.HasCode, outline.IsExternal, outline.HasValues, outline.SaysUseStrict);
        writer.Optional(outline.WrappingNamespace?.Name);
        writer.Write(outline.WrappingNamespace?.Start ?? 0);
        writer.List(outline.Directives, tag =>
        {
            writer.Write(tag.Name);
            writer.List([.. tag.Attributes.Keys], name => writer.Pair(name, tag.Attributes[name]));
            writer.Write(tag.Start);
            writer.Write(tag.End);
        });
        writer.List(outline.Specifiers, Write);
        writer.List(outline.StarImports, import =>
        {
            writer.Write(import.Name);
            writer.Write(import.Start);
            writer.Write(import.End);
            Write(import.Specifier);
            writer.Write(import.IsCalled);
        });
        writer.Numbers<int>(CollectionsMarshal.AsSpan(outline.ModuleKeywords));
        writer.Numbers<int>(CollectionsMarshal.AsSpan(outline.NamespaceBodies));
        writer.List(outline.NestedAliases, alias => writer.Pair(alias.Name, alias.Target));
        foreach (var names in NameLists(outline))
            writer.List(names, writer.Write);
    }

    public static SourceOutline Read(BinaryReader reader)
    {
        Specifier ReadSpecifier() => new(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean());

        Dictionary<string, string> ReadAttributes()
        {
            var attributes = new Dictionary<string, string>(DirectiveReader.AttributeNames);
            for (var count = reader.ReadInt32(); count > 0; count--)
                attributes.Add(reader.ReadString(), reader.ReadString());
            return attributes;
        }

        var outline = new SourceOutline
        {
            JsxElements = reader.Numbers<Range>(),
            TooDeepAt = reader.Offset(),
            HasCode = reader.ReadBoolean(),
            IsExternal = reader.ReadBoolean(),
            HasValues = reader.ReadBoolean(),
            SaysUseStrict = reader.ReadBoolean(),
            WrappingNamespace = (reader.Optional(), reader.ReadInt32()) is ({ } name, var start) ? (name, start) : null,
        };
        outline.Directives.AddRange(reader.List(() => new Directive(reader.ReadString(), ReadAttributes(), reader.ReadInt32(), reader.ReadInt32())));
        outline.Specifiers.AddRange(reader.List(ReadSpecifier));
        outline.StarImports.AddRange(reader.List(() => new StarImport(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), ReadSpecifier(), reader.ReadBoolean())));
        outline.ModuleKeywords.AddRange(reader.Numbers<int>());
        outline.NamespaceBodies.AddRange(reader.Numbers<int>());
        for (var count = reader.ReadInt32(); count > 0; count--)
            outline.NestedAliases.Add((reader.ReadString(), reader.ReadString()));
        foreach (var names in NameLists(outline))
            names.AddRange(reader.List(reader.ReadString));
        return outline;
    }

    private static List<string>[] NameLists(SourceOutline outline) => [outline.Declared, outline.Namespaces, outline.AliasRoots, outline.AmbientModules, outline.AmdNames];
}
