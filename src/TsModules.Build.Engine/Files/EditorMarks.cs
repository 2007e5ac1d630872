namespace TsModules.Build.Engine.Files;

/// <summary>How the build knows what <c>TsModulesUpdateRefs</c> wrote for editors. It reads past all of it, so the site cannot depend on it.</summary>
internal static class EditorMarks
{
    /// <summary>In a project. A tsconfig.json entry whose path goes through it is ours.</summary>
    public const string Folder = ".tsmodules";

    /// <summary>A reference tag with this attribute is ours.</summary>
    public const string Attribute = "generated";

    /// <summary>The name of a module's list of reference tags.</summary>
    public const string ListName = "ref";

    public static bool IsOurs(string path) => ("/" + path).Contains($"/{Folder}/", StringComparison.Ordinal);

    /// <summary>Whether a tsconfig.json adds to the one above it, where any other takes its place.</summary>
    public static bool Inherits(JsonItem? config) => config?["tsModules"]?["inherit"]?.AsBoolean == true;
}
