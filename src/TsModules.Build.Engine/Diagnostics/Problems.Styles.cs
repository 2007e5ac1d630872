namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of a module's style sheets.</summary>
internal static partial class Problems
{
    public static Diagnostic StyleImportNotFound(Location at, string url, string? nearest) =>
        Error("TSM3301", at, $"The imported style sheet '{url}' does not exist.{DidYouMean(nearest)} Give a path from this sheet, or a full URL for one that a server supplies.");

    public static Diagnostic StyleImportCycle(Location at, IEnumerable<string> chain) =>
        Error("TSM3302", at, $"These style sheets import each other in a circle: {string.Join(" -> ", chain)}. Remove one of the imports.");

    public static Diagnostic StyleFileOutOfReach(Location at, string name) =>
        Error("TSM3303", at, $"'{name}' leads to a file that a style sheet may not publish: only .css files, images and fonts within the project or node_modules. Copy it into the module's folder, or add it as a TsModulesAsset item.");

    public static Diagnostic MisplacedStyleImport(Location at) =>
        Warning("TSM3304", at, "Browsers ignore an @import that follows another rule or stands inside one, so it is left out. Move it to the top of the file.");

    public static Diagnostic UnclosedInStyle(Location at, string what) =>
        Warning("TSM3305", at, $"This {what} is never closed, so browsers read the rest of the file as part of it. Close it.");

    public static Diagnostic SkippedStyleRule(Location at, string cause) =>
        Warning("TSM3306", at, $"Browsers skip the rule here, because of {cause}. Correct or remove it.");

    public static Diagnostic StyleNamespaceClash(Location at) =>
        Error("TSM3307", at, "This @namespace would also apply to the module's other style sheets once they are bundled. Give it a prefix that they do not use for another namespace, or move the sheet to a module of its own.");

    public static Diagnostic RemoteImportConditions(Location at) =>
        Error("TSM3308", at, "This remote @import has a media query or layer, and so has the @import that leads to this sheet; one rule cannot say both. Move it to a sheet that module.json lists.");

    public static Diagnostic UrlInSharedProperty(Location at, string property) =>
        Warning("TSM3309", at, $"Browsers resolve a relative URL in '{property}' from the sheet that uses it, and sheets in several folders do, so Debug and Release may differ. Write the url() where it is used.");

    public static Diagnostic StylesOverLimit(Location at, int limit, string unit) =>
        Error("TSM3310", at, FormattableString.Invariant($"This module's style sheets go over the limit of {limit:N0} {unit}. Import each sheet once, or split the module."));
}
