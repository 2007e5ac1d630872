namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>One variable. Every identifier that stands for it holds it as its <c>UserData</c>.</summary>
internal sealed class Variable(string name, int index, Scope? scope)
{
    public string Name { get; } = name;

    /// <summary>Its number among the script's variables.</summary>
    public int Index { get; } = index;

    /// <summary>Null when the script does not declare it.</summary>
    public Scope? Scope { get; } = scope;

    /// <summary>Whether the program, or another script, could tell if it were renamed.</summary>
    public bool KeepsName { get => field || Scope is null or { KeepsNames: true }; set; }

    public bool IsAssigned { get; set; }

    /// <summary>The offset of its first declaration.</summary>
    public int DeclaredAt { get; init; }
}

internal sealed class Scope(Scope? parent, bool holdsVars)
{
    private Dictionary<string, Variable>? _variables;

    public Scope? Parent { get; } = parent;

    /// <summary>Where a <c>var</c> written in this scope is declared.</summary>
    public Scope VarScope => holdsVars ? this : Parent!.VarScope;

    /// <summary>Whether the parent holds the parameters of the function that this is the body of.</summary>
    public bool IsFunctionBody { get; init; }

    public bool KeepsNames { get; private set; }

    public Variable? Own(string name) => _variables is not null && _variables.TryGetValue(name, out var variable) ? variable : null;

    public void Add(Variable variable) => (_variables ??= [])[variable.Name] = variable;

    public Variable? Find(string name)
    {
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            if (scope.Own(name) is { } variable)
                return variable;
        }
        return null;
    }

    public void KeepVisibleNames()
    {
        for (var scope = this; scope is { KeepsNames: false }; scope = scope.Parent)
            scope.KeepsNames = true;
    }
}
