namespace TsModules.Build.Engine.Scripts;

/// <summary>Lets a user's name into a script only where it can be nothing but a name.</summary>
internal static class Identifiers
{
    private static readonly HashSet<string> Reserved = [.. ("await break case catch class const continue debugger default delete do else enum export extends false finally for function if "
        + "implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield").Split(' ')];

    public static bool IsValid(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(c => char.IsLetter(c) || char.IsAsciiDigit(c) || c is '_' or '$') && !Reserved.Contains(name);

    /// <summary>An expression for a global such as <c>Shop.Cart</c>, which is undefined if any part of it is. It finds a top-level <c>const</c> too.</summary>
    public static string Read(string dottedName)
    {
        var parts = dottedName.Split('.');
        var (test, path) = IsValid(parts[0]) ? ($"typeof {parts[0]} != \"undefined\"", parts[0]) : ("self", $"self[{JsonText.Quote(parts[0])}]");
        foreach (var part in parts[1..])
            (test, path) = ($"{test} && {path}", $"{path}[{JsonText.Quote(part)}]");
        return $"{test} ? {path} : undefined";
    }
}
