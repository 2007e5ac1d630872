namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of rendering pages.</summary>
internal static partial class Problems
{
    public static Diagnostic TemplateSyntax(Location at, string reason) =>
        Error("TSM4001", at, $"This is not a valid template: {reason.TrimEnd('.')}. To write braces for AngularJS or Vue, put them between {{%{{ and }}%}}, or name the file .html.");

    public static Diagnostic TemplateFailed(Location at, string reason) =>
        Error("TSM4002", at, $"The template failed here: {reason.TrimEnd('.')}.");

    public static Diagnostic UndefinedInTemplate(Location at, string? owner, string name, string? nearest) =>
        Error("TSM4003", at, $"{(owner is null ? $"'{name}' is not defined" : $"'{owner}' has no '{name}'")}.{DidYouMean(nearest)} " + owner switch
        {
            "site" => $"Add <TsModulesVariable Include=\"{name}\" Value=\"...\" /> to the project.",
            "data" => $"Add data/{name}.json to the project.",
            _ => "If it is optional, test it with 'if', or give a default with '??'.",
        });

    public static Diagnostic TemplateNotFound(Location at, string name, string? nearest) =>
        Error("TSM4004", at, $"There is no layout or partial '{name}'.{DidYouMean(nearest)} It is looked for beside this template, then in each folder above it.");

    public static Diagnostic TemplateOutOfReach(Location at, string name) =>
        Error("TSM4005", at, $"'{name}' leads to a file that a page may not include. Pages can read the templates, HTML and SVG in their project's pages, modules and static folders: move the file to pages/.");

    public static Diagnostic LayoutCycle(Location at, IEnumerable<string> chain) =>
        Error("TSM4006", at, $"These layouts wrap each other in a circle: {string.Join(" -> ", chain)}. Remove 'layout' from the outermost one.");

    public static Diagnostic UnknownModuleInPage(Location at, string function, string name, string? nearest) =>
        Error("TSM4007", at, name.Length == 0
            ? $"'{function}' needs the name of a module, as in {{{{ {function} \"App\" }}}}."
            : $"'{function}' names the module '{name}', which the site does not have.{DidYouMean(nearest)} A module is a folder with a module.json, in this project or one that it references.");

    public static Diagnostic UnknownAsset(Location at, string name, string? nearest) =>
        Error("TSM4008", at, $"The asset '{name}' is not in the site.{DidYouMean(nearest)} Give its path from the site's root, such as 'Content/logo.png'; a file in public/ is at the root.");

    public static Diagnostic ImpureTemplate(Location at, string what) =>
        Error("TSM4009", at, $"{what} would make the same sources give another page on another build. Pass the value in a TsModulesVariable item, and read it from 'site'.");

    public static Diagnostic TemplateOverLimit(Location at, int limit, string unit) =>
        Error("TSM4010", at, FormattableString.Invariant($"This page goes over the limit of {limit:N0} {unit}. Look for a loop, function or include that never ends, or split the page."));

    public static Diagnostic DataNamesClash(string file, string other) =>
        Error("TSM4011", new(file), $"This and '{Path.GetFileName(other)}' have the same name in 'data', where letter case and the extension do not count. Rename one of them.");
}
