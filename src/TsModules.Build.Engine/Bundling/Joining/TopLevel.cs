using Acornima.Ast;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Joining;

internal enum GlobalKind
{
    Var,
    Function,

    /// <summary>A function in a block of sloppy code, which is also a <c>var</c>.</summary>
    BlockFunction,

    /// <summary>A <c>let</c>, <c>const</c> or <c>class</c>.</summary>
    Lexical,
}

internal sealed record GlobalName(string Name, GlobalKind Kind, int Offset);

/// <summary>The globals that a script declares.</summary>
internal sealed class TopLevel
{
    private readonly bool _isStrict;

    public TopLevel(Program program)
    {
        _isStrict = program.Strict;
        foreach (var statement in program.Body)
        {
            var bare = statement;
            while (bare is LabeledStatement labeled)
                bare = labeled.Body;
            if (bare is FunctionDeclaration function)
            {
                Functions.Add((function, bare != statement));
                Declare(function.Id, GlobalKind.Function);
            }
            else if (IsLexical(bare))
                Declare(bare, GlobalKind.Lexical);
            else
                Visit(bare, program);
        }
    }

    public List<GlobalName> Names { get; } = [];

    public List<(FunctionDeclaration Node, bool IsLabeled)> Functions { get; } = [];

    /// <summary>The edits that turn every global <c>var</c> into an assignment.</summary>
    public List<TextEdit> Undeclaring { get; } = [];

    public static bool IsLexical(Statement statement) => statement is ClassDeclaration or VariableDeclaration { Kind: not VariableDeclarationKind.Var };

    private void Visit(Node node, Node parent)
    {
        if (node is VariableDeclaration { Kind: VariableDeclarationKind.Var } declaration)
        {
            Declare(declaration, GlobalKind.Var);
            Undeclare(declaration, parent);
        }
        else if (node is FunctionDeclaration { Async: false, Generator: false } function && !_isStrict)
            Declare(function.Id, GlobalKind.BlockFunction);
        else if (node is (Statement and not Declaration) or SwitchCase or CatchClause)
        {
            foreach (var child in node.ChildNodes)
                Visit(child, node);
        }
    }

    private void Undeclare(VariableDeclaration declaration, Node parent)
    {
        var first = declaration.Declarations[0];
        if ((parent as ForInStatement)?.Left == declaration || (parent as ForOfStatement)?.Left == declaration)
        {
            // Sloppy code may write for (var i = 0 in x), which has no form without var. A bare async or let would be read as a keyword.
            if (first.Init is null)
                Undeclaring.Add(first.Id is Identifier { Name: "async" or "let" } word ? new(declaration.Start, first.End, $"({word.Name})") : new(declaration.Start, first.Start, ""));
        }
        else if (declaration.Declarations.All(declarator => declarator.Init is null))
        {
            var isAlone = parent is Program or BlockStatement || (parent as ForStatement)?.Init == declaration;
            Undeclaring.Add(new(declaration.Start, declaration.End, isAlone ? "" : ";"));
        }
        else
            Undeclaring.Add(new(declaration.Start, first.Start, first.Id is ObjectPattern ? "0," : ""));
    }

    private void Declare(Node? pattern, GlobalKind kind) => Names.AddRange(BoundNames.Of(pattern).Select(name => new GlobalName(name.Name, kind, name.Start)));
}
