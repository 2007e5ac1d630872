using System.Text.Json;
using TsModules.Build.Engine.Compilation.Sources;

namespace TsModules.Build.Engine.Compilation.Units;

/// <summary>The declarations that we supply: the browser API, and the shape of imported JSON.</summary>
internal static class GeneratedTypings
{
    private const string Loader = """
        declare const tsModules: {
            /** Fetches a module with its dependencies and styles, runs it once, and gives the exports of its main file. */
            load<T = any>(name: string): Promise<T>;
        };

        """;

    private const string Require = """
        declare var require: {
            (ids: readonly string[], callback?: (...modules: any[]) => unknown, onError?: (error: any) => unknown): void;
            (id: string): any;
            toUrl(path: string): string;
            [member: string]: any;
        };

        """;

    /// <summary>Leaves out each name that <paramref name="visible"/> declares, because the user's own typings win.</summary>
    public static string Ours(IEnumerable<SourceFile> visible)
    {
        var taken = visible.Where(file => !file.Outline.IsExternal)
            .SelectMany(file => file.Outline.Declared.Where(name => name is "tsModules" or "require").Concat(file.Outline.AmbientModules)).ToHashSet();
        string Unless(string name, string declaration) => taken.Contains(name) ? "" : declaration;
        return Unless("tsModules", Loader) + Unless("require", Require)
            + Unless("text!*", "declare module \"text!*\" { const text: string; export = text; }\n")
            + Unless("json!*", "declare module \"json!*\" { const value: any; export = value; }\n");
    }

    public static string OfJson(JsonItem? root) => $"declare const value: {(root is null ? "any" : TypeOf([root]))};\nexport = value;\n";

    private static string TypeOf(List<JsonItem> values) => values.Count == 0 ? "any" : string.Join(" | ", values.GroupBy(value => value.Kind).Select(kind => kind.Key switch
    {
        JsonValueKind.Object => $"{{ {string.Concat(Members([.. kind]))}}}",
        JsonValueKind.Array => $"({TypeOf([.. kind.SelectMany(list => list.Items)])})[]",
        JsonValueKind.String => "string",
        JsonValueKind.Number => "number",
        JsonValueKind.Null => values.Count == kind.Count() ? "any" : "null",
        _ => "boolean",
    }).Distinct());

    private static IEnumerable<string> Members(List<JsonItem> objects) => objects.SelectMany(item => item.Members).GroupBy(member => member.Name, member => member.Value)
        .Select(member => $"{JsonText.Quote(member.Key)}{(member.Count() < objects.Count ? "?" : "")}: {TypeOf([.. member])}; ");
}
