using System.Text;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Compilation;

/// <summary>The JavaScript of one source, before it is linked to others.</summary>
internal sealed class Script
{
    private readonly StagedFile? _staged;
    private readonly CompiledFile? _compiled;
    private readonly TextEdits _repairs = new();

    /// <summary>A <c>.js</c> file that runs as it is written.</summary>
    public Script(SourceFile source, BuildContext context)
    {
        Source = source;
        Code = source.Text.Text.StartsWith("#!", StringComparison.Ordinal) ? "//" + source.Text.Text[2..] : source.Text.Text;
        Hash = source.Text.Hash;
        Facts = ScriptFacts.Of(Hash, () => source.Text.Text, context);
    }

    /// <param name="repairs">Of what the compiler wrote wrongly.</param>
    /// <param name="mayBeInvalid">The compiler had complaints, which the user may have silenced, or no later stage is sure to parse it.</param>
    public Script(StagedFile staged, CompiledFile compiled, TextEdits repairs, bool mayBeInvalid, BuildContext context)
    {
        (_staged, _compiled, _repairs) = (staged, compiled, repairs);
        (Source, Code) = (staged.Source, repairs.Apply(compiled.Code));
        Hash = Code == compiled.Code ? compiled.Hash : ContentHash.Of(Code);

        // Most namespace files name no loader and are too short to be too deep, and then need no parsing here.
        var needsFacts = mayBeInvalid || Code.Length > Limits.TreeDepth || Source.Outline.IsExternal || Array.Exists(ScriptFacts.Keywords, word => Code.Contains(word, StringComparison.Ordinal));
        Facts = needsFacts ? ScriptFacts.Of(Hash, () => Code, context, Source.Outline.IsExternal && context.Options.Format == ModuleFormat.Esm) : ScriptFacts.Plain;
    }

    public SourceFile Source { get; }
    public string Code { get; }

    /// <summary>Of <see cref="Code"/>.</summary>
    public string Hash { get; }

    public ScriptFacts Facts { get; }

    public bool IsCompiled => _staged is not null;

    /// <summary>Identifies the source and the map that leads to it.</summary>
    public string SourceKey => _staged?.Key ?? Hash;

    public MappedText Mapped => field ??= _compiled is null
        ? new(Code, SourcePoints.OfTokens(Code))
        : _repairs.Apply(new MappedText(_compiled.Code, SourcePoints.OfMappings(Encoding.UTF8.GetString(_compiled.Mappings.Span), _compiled.Code, _staged!.SourceOffsets())));

    private Dictionary<string, string> WrittenIds => field ??= Source.Outline.Specifiers.Where(specifier => specifier.IsTyped && _staged is not null)
        .DistinctBy(specifier => _staged!.IdOf(specifier.Text)).ToDictionary(specifier => _staged!.IdOf(specifier.Text), specifier => specifier.Text);

    /// <summary>An id in <see cref="Code"/> as the user wrote it.</summary>
    public string AsWritten(string id) => WrittenIds.GetValueOrDefault(id, id);

    public Location Locate(int offset) => Source.Text.At(_staged is null ? offset : Math.Max(Mapped.SourceOffset(offset), 0));

    /// <summary>Where the user wrote an id. The compiler's map is not exact about those.</summary>
    public Location Locate(IdUse use) =>
        Source.Outline.Specifiers.Find(specifier => specifier.Text == AsWritten(use.Text)) is { } written ? Source.Text.At(written.Start) : Locate(use.At.Start);
}
