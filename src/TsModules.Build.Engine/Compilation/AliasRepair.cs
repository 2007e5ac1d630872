using System.Text.Json.Serialization;
using Acornima;
using Acornima.Ast;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Compilation;

/// <summary>
/// In <c>namespace App.Views { import User = Models.User; }</c>, TypeScript 7.0 finds <c>App.Models</c> but writes
/// <c>var User = Models.User</c>, which throws. This puts back the <c>App.</c> that earlier compilers wrote.
/// </summary>
internal sealed class AliasRepair(Unit unit, BuildContext context)
{
    private readonly Lazy<HashSet<string>> _shared = new(() =>
        [.. unit.Sets.Concat(unit.Visible).SelectMany(set => set.Scripts.Concat(set.Typings)).Select(file => file.Source.Outline).Where(outline => !outline.IsExternal).SelectMany(outline => outline.AliasRoots)]);

    public TextEdits For(StagedFile staged, CompiledFile compiled)
    {
        var (edits, outline) = (new TextEdits(), staged.Source.Outline);
        if (outline.NestedAliases.Count == 0)
            return edits;
        foreach (var alias in context.Cache.GetOrAdd(ContentHash.Of("open aliases", compiled.Hash, staged.Key), AliasJson.Default.OpenAliasArray, () => Read(compiled.Code, staged.Source, outline.IsExternal && context.Options.Format == ModuleFormat.Esm)))
        {
            if (Array.Find(alias.Candidates, candidate => outline.IsExternal ? outline.AliasRoots.Contains(candidate.Name) : _shared.Value.Contains(candidate.Name)) is { } found)
                edits.Insert(alias.Offset, found.Holder + ".");
        }
        return edits;
    }

    private static OpenAlias[] Read(string code, SourceFile source, bool isModule)
    {
        var (written, found) = (source.Outline.NestedAliases.ToHashSet(), new List<OpenAlias>());
        void Visit(in NodeList<Statement> statements, Block? block)
        {
            foreach (var statement in statements)
            {
                if (Block.Of(statement, block) is { } inner)
                    Visit(inner.Body.Body, inner);
                else if (Assignment(statement) is var (name, value) && block is not null && Chain(value) is { } chain && written.Contains(($"{block.Name}.{name}", chain)))
                    found.Add(new(value.Start, [.. block.Candidates(chain.Split('.')[0])]));
            }
        }

        try
        {
            Visit((isModule ? ScriptParser.Parse(code, asModule: true) : ScriptFactsReader.Parse(code)).Body, null);
        }
        catch (Exception exception) when (exception is ParseErrorException or InsufficientExecutionStackException)
        {
            // Reading the script's facts reports it.
        }
        return [.. found];
    }

    private static (string Name, Expression Value)? Assignment(Statement statement) => statement switch
    {
        VariableDeclaration { Declarations: [{ Id: Identifier id, Init: { } value }] } => (id.Name, value),
        ExpressionStatement { Expression: AssignmentExpression { Left: MemberExpression { Property: Identifier id }, Right: var value } } => (id.Name, value),
        _ => null,
    };

    private static string? Chain(Expression value) => value switch
    {
        Identifier id => id.Name,
        MemberExpression { Computed: false, Property: Identifier id } member when Chain(member.Object) is { } owner => $"{owner}.{id.Name}",
        _ => null,
    };

    /// <summary>The function that a namespace's body has become.</summary>
    /// <param name="Holder">Its parameter, which the compiler renames where the body uses the namespace's name for something else.</param>
    private sealed record Block(string Name, string Holder, FunctionBody Body, Block? Outer)
    {
        private HashSet<string?> Locals => field ??= [.. Body.Body.OfType<VariableDeclaration>().SelectMany(declaration => declaration.Declarations).Select(declarator => (declarator.Id as Identifier)?.Name)];

        public static Block? Of(Statement statement, Block? outer) =>
            statement is ExpressionStatement { Expression: CallExpression { Callee: FunctionExpression { Params: [Identifier holder], Body: var body }, Arguments: [var argument] } }
            && ((argument as AssignmentExpression)?.Left ?? (argument as LogicalExpression)?.Left) is Identifier { Name: var name }
                ? new(outer is null ? name : $"{outer.Name}.{name}", holder.Name, body, outer)
                : null;

        /// <summary>From the inside out, as far as the block that has a variable of that name.</summary>
        public IEnumerable<AliasCandidate> Candidates(string root)
        {
            for (var block = this; block is not null && !block.Locals.Contains(root); block = block.Outer)
                yield return new($"{block.Name}.{root}", block.Holder);
        }
    }
}

/// <summary>An alias whose target the compiler left as the user wrote it.</summary>
internal sealed record OpenAlias(int Offset, AliasCandidate[] Candidates);

/// <summary>A dotted name that the target's first word may mean, and the variable that holds it.</summary>
internal sealed record AliasCandidate(string Name, string Holder);

[JsonSerializable(typeof(OpenAlias[]))]
internal sealed partial class AliasJson : JsonSerializerContext;
