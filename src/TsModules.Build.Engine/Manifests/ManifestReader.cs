using System.Globalization;
using System.Text.Json;

namespace TsModules.Build.Engine.Manifests;

internal sealed class ManifestReader(DiagnosticBag diagnostics)
{
    public static readonly string[] Keys = ["name", "dependencies", "lazy", "scripts", "main", "styles", "paths", "shim", "mangle", "umd", "budget"];
    public static readonly string[] ShimKeys = ["deps", "exports"];

    /// <summary>A manifest that cannot be read is reported and stands as an empty one, so that others can still name it.</summary>
    public Manifest Read(string file, InputFiles files)
    {
        var manifest = new Manifest(file, new(Path.GetFileName(DiskPath.Parent(file)), new(file, 1, 1)));
        if (files.ReadText(file) is not { } text || JsonItem.Parse(text, diagnostics) is not { } root)
            return manifest;
        foreach (var (key, member) in KnownMembers(root, "A manifest", Keys))
        {
            var value = member.Value;
            manifest = key switch
            {
                "name" => manifest with { Name = Text(value, key) ?? manifest.Name },
                "dependencies" => manifest with { Dependencies = Texts(value, key) },
                "lazy" => manifest with { Lazy = Texts(value, key) },
                "scripts" => manifest with { Scripts = Texts(value, key) },
                "main" => manifest with { Main = Text(value, key) },
                "styles" => manifest with { Styles = Texts(value, key) },
                "paths" => manifest with { Paths = [.. Members(value, "'paths'").Select(path => (path.Name, Places(path)))] },
                "shim" => manifest with { Shims = [.. Members(value, "'shim'").Select(shim => (shim.Name, Shim(shim)))] },
                "mangle" => manifest with { Mangle = value.AsBoolean ?? Wrong<bool?>(value, "'mangle'", "true or false") ?? true },
                "umd" => manifest with { Umd = GlobalName(value, key) },
                _ => manifest with { Budget = Budget(value) },
            };
        }
        if (!IsName(manifest.Name.Text))
            diagnostics.Add(Problems.InvalidModuleName(manifest.Name.Location, manifest.Name.Text));
        return manifest with { UnknownMembers = [.. root.Members.Where(member => !Keys.Contains(member.Name, StringComparer.OrdinalIgnoreCase))] };
    }

    private static bool IsName(string name) =>
        SitePath.TryParse(name)?.Value == name && name.AsSpan().IndexOfAny('/', '!') < 0 && name.Trim() == name;

    private IEnumerable<(string Key, JsonMember Member)> KnownMembers(JsonItem item, string what, string[] keys)
    {
        var seen = new HashSet<string>();
        foreach (var member in Members(item, what))
        {
            var key = Array.Find(keys, known => known.Equals(member.Name, StringComparison.OrdinalIgnoreCase));
            if (key is null && !member.Name.StartsWith('$') && !member.Name.StartsWith("//", StringComparison.Ordinal))
                diagnostics.Add(Problems.UnknownKey(member.Location, member.Name, Spelling.Nearest(member.Name, keys), keys));
            else if (key is not null && !seen.Add(key))
                diagnostics.Add(Problems.RepeatedKey(member.Location, member.Name));
            else if (key is not null && member.Value.Kind != JsonValueKind.Null)
                yield return (key, member);
        }
    }

    private IReadOnlyList<JsonMember> Members(JsonItem item, string what)
    {
        if (item.Kind != JsonValueKind.Object)
            return Wrong<JsonMember[]>(item, what, "an object, in { }") ?? [];
        foreach (var repeated in item.Members.GroupBy(member => member.Name).Where(group => group.Key != "//").SelectMany(group => group.Skip(1)))
            diagnostics.Add(Problems.RepeatedKey(repeated.Location, repeated.Name));
        return item.Members;
    }

    private Entry? Text(JsonItem item, string key) =>
        string.IsNullOrWhiteSpace(item.AsString) ? Wrong<Entry>(item, $"'{key}'", "a text in double quotes that is not empty") : new(item.Text, item.Location);

    private Entry[] Texts(JsonItem item, string key) => item.Kind == JsonValueKind.Array
        ? [.. item.Items.Select(entry => string.IsNullOrWhiteSpace(entry.AsString)
            ? Wrong<Entry>(entry, $"Each entry of '{key}'", "a text in double quotes that is not empty")
            : new Entry(entry.Text.Trim().Replace('\\', '/'), entry.Location)).OfType<Entry>()]
        : Wrong<Entry[]>(item, $"'{key}'", "a list of texts, such as [\"a\", \"b\"]") ?? [];

    private Entry[] Places(JsonMember path) =>
        Texts(path.Value.Kind == JsonValueKind.Array ? path.Value : new(JsonValueKind.Array, path.Location) { Items = [path.Value] }, "paths");

    private Shim Shim(JsonMember entry)
    {
        var shim = new Shim([], null, entry.Location);
        if (entry.Value.Kind == JsonValueKind.Array)
            return shim with { Dependencies = Texts(entry.Value, entry.Name) };
        foreach (var (key, member) in KnownMembers(entry.Value, $"The shim of '{entry.Name}', unless it is a list,", ShimKeys))
            shim = key == "deps" ? shim with { Dependencies = Texts(member.Value, key) } : shim with { Exports = GlobalName(member.Value, key)?.Text };
        return shim;
    }

    private Entry? GlobalName(JsonItem item, string key) =>
        item.AsString?.Split('.').All(part => part.Length > 0 && !char.IsDigit(part[0]) && part.All(c => char.IsLetterOrDigit(c) || c is '_' or '$')) == true
            ? new(item.Text, item.Location)
            : Wrong<Entry>(item, $"'{key}'", "the name of a global, such as \"Shop\" or \"Shop.Sales\"");

    private (long, Location)? Budget(JsonItem item)
    {
        var text = item.Text.Trim().ToUpperInvariant();
        var number = text.TrimEnd('B', 'I', 'K', 'M');
        long unit = text[number.Length..] switch { "" or "B" => 1, "K" or "KB" or "KIB" => 1024, "M" or "MB" or "MIB" => 1024 * 1024, _ => 0 };
        if (unit > 0 && double.TryParse(number.Trim(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var size) && size is > 0 and < 1e12)
            return ((long)(size * unit), item.Location);
        return Wrong<(long, Location)?>(item, "'budget'", "a size such as \"50 KB\", \"1.5 MB\" or 20000");
    }

    private T? Wrong<T>(JsonItem item, string what, string expected)
    {
        diagnostics.Add(Problems.WrongValue(item.Location, what, expected));
        return default;
    }
}
