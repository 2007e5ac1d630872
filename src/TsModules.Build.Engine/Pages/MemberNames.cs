namespace TsModules.Build.Engine.Pages;

/// <summary>Lets <c>data.main_menu</c> find <c>Main-Menu.json</c>, whose name a template cannot spell after a dot.</summary>
internal static class MemberNames
{
    public static bool AreAlike(string a, string b) => a.Length == b.Length && Fold(a).Equals(Fold(b), StringComparison.OrdinalIgnoreCase);

    private static string Fold(string name) => name.Replace('-', '_').Replace(' ', '_');
}
