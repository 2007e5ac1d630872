namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>Names for what scripts define and need that has no path from the global object. None of these is ever certain.</summary>
internal static class PseudoPaths
{
    /// <summary>The member name for a write whose key is not known.</summary>
    public const string AnyMember = "*";
    private const char Mark = '\u0001';

    /// <summary>The declaration of a global that other scripts assign to.</summary>
    public static string Declaration(string name) => $"{Mark}var{Mark}{name}";

    /// <summary>A method added to a built-in prototype or to <c>jQuery.fn</c>, as called on a value of unknown type.</summary>
    public static string Method(string name) => $"{Mark}method{Mark}{name}";

    public static string AngularModule(string name) => $"{Mark}angular{Mark}the AngularJS module '{name}'";

    /// <summary>A variable that a script's functions share, and that one of them fills.</summary>
    public static GlobalPath Variable(ScriptUnit script, string name) => GlobalPath.Window[$"{Mark}{script.Id}{Mark}{name}"].AsWeak();

    public static bool IsPseudo(string path) => path.StartsWith(Mark);

    public static string Display(string path) => path[(path.LastIndexOf(Mark) + 1)..];
}
