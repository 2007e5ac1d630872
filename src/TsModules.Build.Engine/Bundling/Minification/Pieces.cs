using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>The parts of a script that can be hidden from NUglify one at a time: statements and the members of classes.</summary>
internal static class Pieces
{
    /// <summary>The pieces that hold <paramref name="offset"/>, from the whole script inwards.</summary>
    public static List<Node> Around(int offset, Program program)
    {
        List<Node> pieces = [program];
        for (Node parent = program; ChildAt(offset, parent) is { } child; parent = child)
        {
            if (IsPiece(child, parent))
                pieces.Add(child);
        }
        return pieces;
    }

    /// <summary>The names of the variables that the piece uses or declares.</summary>
    public static List<string> NamesIn(Node piece)
    {
        var (names, seen, pending) = (new List<string>(), new HashSet<string>(), new Stack<Node>([piece]));
        while (pending.TryPop(out var node))
        {
            if (node.UserData is Variable variable && seen.Add(variable.Name))
                names.Add(variable.Name);
            foreach (var child in node.ChildNodes)
                pending.Push(child);
        }
        return names;
    }

    private static Node? ChildAt(int offset, Node parent)
    {
        foreach (var child in parent.ChildNodes)
        {
            if (child.Start <= offset && offset < child.End)
                return child;
        }
        return null;
    }

    private static bool IsPiece(Node node, Node parent) => parent switch
    {
        ClassBody => true,
        IFunction or TryStatement or CatchClause or ExportDeclaration => false,
        ForStatement or ForInStatement or ForOfStatement => node is Statement && node.End == parent.End,
        _ => node is Statement,
    };
}
