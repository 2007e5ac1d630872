using System.Runtime.CompilerServices;
using NUglify.JavaScript;
using NUglify.JavaScript.Syntax;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Corrects NUglify's picture of a script's scopes, then lets it rename the variables.</summary>
/// <param name="keptNames">The offsets in the input of the declarations that must not be renamed.</param>
internal sealed class NUglifyRenaming(MaskedScript masked, HashSet<int> keptNames)
{
    /// <summary>NUglify's three-letter names last for some 9,000 variables in one scope.</summary>
    public const int LongestNewName = 3;

    private const int OneLetterNames = 21;

    private static readonly string[] ShortMaskedWords = ["as", "of", "get", "set", "let", "int"];

    public void Apply(GlobalScope global)
    {
        CorrectScopes(global);
        KeepNames(global);
        foreach (var scope in global.ChildScopes)
            AutoRenameFields(scope);
    }

    /// <summary>NUglify's public switch for renaming also turns on its rewrites.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void AutoRenameFields(ActivationObject scope);

    private static void CorrectScopes(ActivationObject scope)
    {
        // For Internet Explorer 8 it ties a catch's variable to one outside, whose name a let inside may get too.
        if (scope is CatchScope { CatchParameter.Binding: BindingIdentifier error })
            error.VariableField.OuterField = null;

        // No let may have the name of a var further inside its block, and NUglify avoids only the names that are used there.
        if (scope is BlockScope && scope.VarDeclaredNames.Count > 0)
        {
            foreach (var declaration in scope.VarDeclaredNames)
                scope.FindReference(declaration.Name);
        }
        for (var i = 0; i < scope.ChildScopes.Count; i++)
            CorrectScopes(scope.ChildScopes[i]);
    }

    private static JSVariableField Outermost(JSVariableField field) => field.OuterField is { } outer ? Outermost(outer) : field;

    private static void Reserve(string name, ActivationObject? scope)
    {
        for (var key = " " + name; scope?.Parent is not null && !scope.NameTable.ContainsKey(key); scope = scope.Parent)
            scope.NameTable[key] = new JSVariableField(FieldType.Global, name, 0, null) { CanCrunch = false };
    }

    private void KeepNames(ActivationObject scope)
    {
        foreach (var field in scope.NameTable.Values)
        {
            // A field with an outer one stands for it in this scope, and NUglify avoids its name only if it is marked too.
            if (field.CanCrunch && (!Outermost(field).CanCrunch || IsKept(field)))
                field.CanCrunch = false;

            // It names parameters in their order and the rest by frequency. Order gives more repeats, so it gzips better.
            if (field.FieldType == FieldType.Local)
                (field.FieldType, field.Position) = (FieldType.Argument, short.MaxValue);

            // It would give an outer variable a name that an inner one keeps, which then hides it.
            if (!field.CanCrunch && field.OuterField is null && field.Name.Length <= LongestNewName)
                Reserve(field.Name, scope.Parent);
        }

        // It cannot see that a placeholder stands for one of these.
        for (var i = 0; scope.NameTable.Count > OneLetterNames && i < ShortMaskedWords.Length; i++)
            Reserve(ShortMaskedWords[i], scope);
        for (var i = 0; i < scope.ChildScopes.Count; i++)
            KeepNames(scope.ChildScopes[i]);
    }

    private bool IsKept(JSVariableField field)
    {
        if (field.Declarations.Count > 0)
        {
            foreach (var declaration in field.Declarations)
            {
                if (keptNames.Contains(masked.Offsets.Original(declaration.Context.StartPosition)))
                    return true;
            }
        }
        return field.IsFunction || masked.Masks.IsSyntax(field.Name);
    }
}
