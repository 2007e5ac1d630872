using TsModules.Build.Engine.Compilation.Sources;

namespace TsModules.Build.Engine.Bundling.Linking;

internal static class RequireJsIds
{
    /// <summary>The id that RequireJS makes of one that the module <paramref name="from"/> uses, before it applies <c>map</c>.</summary>
    public static string Normalise(string id, string from)
    {
        if (id.Split('!', 2) is [var plugin, var resource])
            return $"{plugin}!{Normalise(resource, from)}";
        List<string> parts = [.. ImportResolver.IsRelative(id) ? from.Split('/')[..^1] : [], .. id.Split('/')];
        for (var i = 0; i < parts.Count; i++)
        {
            // It keeps the dots that lead above the first segment, because a path may still give them a meaning.
            if (parts[i] == ".")
            {
                parts.RemoveAt(i--);
            }
            else if (parts[i] == ".." && i > 0 && parts[i - 1] != ".." && !(i == 1 && parts.ElementAtOrDefault(2) == ".."))
            {
                parts.RemoveRange(i - 1, 2);
                i -= 2;
            }
        }
        return string.Join('/', parts);
    }
}
