using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>A text or JSON file as a module that scripts import.</summary>
/// <param name="Script">Where that module is when it is a file of its own.</param>
internal sealed record Resource(string Id, SitePath Script, SourceText Text, bool IsJson)
{
    /// <summary>What the id of a text has after the file's name. The loader knows it too.</summary>
    private const string TextSuffix = ".text";

    /// <param name="name">The file's path in <paramref name="module"/>.</param>
    public static Resource? Of(Module module, string name, SourceText? text, bool isJson)
    {
        name += isJson ? "" : TextSuffix;
        return text is not null && SitePath.TryParse($"{module.SiteFolder}{name}.js") is { } script ? new($"{module.Name}/{name}", script, text, isJson) : null;
    }
}
