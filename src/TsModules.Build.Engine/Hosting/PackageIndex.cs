using System.Globalization;
using System.Text.Json;

namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// <c>tsmodules/index.json</c> in a package: where the project's folder is, and what its items were. Its paths are relative
/// to its own folder. Anyone can write one, so nothing in it is trusted.
/// </summary>
internal static class PackageIndex
{
    public const string Folder = "tsmodules";
    public const string Name = "index.json";
    private const int Format = 1;

    public static ReadOnlySpan<byte> Utf8Path => "tsmodules/index.json"u8;

    /// <param name="contentHash">Makes the index change with any file, since NuGet packs again only when an input is newer.</param>
    public static string Write(string directory, IEnumerable<string> manifests, IEnumerable<AssetInput> assets, string contentHash) => $$"""
        {
          "formatVersion": {{Format}},
          "directory": {{JsonText.Quote(directory)}},
          "manifests": {{JsonText.Array(manifests)}},
          "assets": [{{string.Join(", ", assets.Select(asset => JsonText.Object([("file", JsonText.Quote(asset.File)), ("targetPath", JsonText.Quote(asset.TargetPath))])))}}],
          "contentHash": "{{contentHash}}"
        }

        """;

    /// <summary>Null, with diagnostics, when the index cannot be used.</summary>
    public static ProjectInput? Read(RestoredPackage package, InputFiles files, DiagnosticBag diagnostics)
    {
        var root = Path.Join(package.Folder, Folder);
        if (files.ReadText(Path.Join(root, Name)) is not { } source || JsonItem.Parse(source, diagnostics) is not { } index)
            return null;
        var valid = true;

        void Refuse(JsonItem at, string reason)
        {
            valid = false;
            diagnostics.Add(Problems.InvalidPackage(at.Location, package.Id, reason));
        }

        string Resolve(JsonItem parent, JsonItem? item, Func<string, string, Location, string?> find)
        {
            if (item?.AsString is not { } path)
                Refuse(item ?? parent, "a path is missing");
            else if (SitePath.TryParse(path) is not { } inside)
                Refuse(item, $"'{path}' leads out of the package");
            else if (find(root, inside.Value, item.Location) is { } found && InputFiles.StaysWithin(package.Folder, found))
                return found;
            else
                Refuse(item, $"'{path}' is not in the package");
            return "";
        }

        IReadOnlyList<JsonItem> List(string name)
        {
            if (index[name] is { Kind: not JsonValueKind.Array } other)
                Refuse(other, $"'{name}' is not a list");
            return index[name]?.Items ?? [];
        }

        if (index["formatVersion"] is not { Kind: JsonValueKind.Number } version || !int.TryParse(version.Text, CultureInfo.InvariantCulture, out var format) || format < 1)
        {
            Refuse(index, "it has no valid 'formatVersion'");
            return null;
        }
        if (format > Format)
        {
            diagnostics.Add(Problems.NewerPackage(version.Location, package.Id, format, Format));
            return null;
        }
        // NuGet keeps no empty folder, and all of a project's files may lie outside its own.
        var directory = Resolve(index, index["directory"], (folder, path, at) => files.FindFolder(folder, path, at) ?? root);
        var project = new ProjectInput(package.Id, directory, [.. List("manifests").Select(item => Resolve(item, item, files.FindFile))])
        {
            Assets = [.. List("assets").Select(item => new AssetInput(Resolve(item, item["file"], files.FindFile), item["targetPath"]?.AsString ?? ""))],
            PackageRoot = root,
        };
        return valid ? project : null;
    }
}
