using System.Text;
using TsModules.Build.Engine.Compilation.Units;

namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>Writes a unit into the scratch folder as a project for the compiler.</summary>
internal static class UnitProject
{
    /// <summary>The line of a project's first option. Each has a line of its own, so that a message about one can be traced to the user's file.</summary>
    public const int FirstOptionLine = 2;

    public static string FileOf(Unit unit) => unit.Name + ".json";

    public static string BuildInfoOf(Unit unit) => unit.Name + ".tsbuildinfo";

    public static string OutputOf(StagedFile file, string extension) => Scratch.Outputs + file.Source.Id + extension;

    public static string Solution(IEnumerable<Unit> units) => JsonText.Object([("files", "[]"), ("references", References(units))]);

    public static void Write(Unit unit, Scratch scratch)
    {
        foreach (var file in unit.Scripts)
            scratch.Write(file.Path, () => file.Text);
        foreach (var set in unit.Needs.Append(unit).SelectMany(other => other.Sets))
            set.WriteTypings(scratch);
        foreach (var (file, compiled) in unit.Needs.Where(other => other.Result is not null).SelectMany(other => other.Scripts.Zip(other.Result!.Files)))
            scratch.Write(OutputOf(file, ".d.ts"), () => Encoding.UTF8.GetString(compiled.Declarations.Span));
        var ours = $"{Scratch.Sources}~tsmodules/{ContentHash.Of(unit.OurTypings)[..16]}.d.ts";
        scratch.Write(ours, () => unit.OurTypings);

        var sets = unit.Visible.Concat(unit.Sets).ToList();

        // The compiler follows links for an import, and would take a linked package, as pnpm makes them, for two.
        IEnumerable<string> files = [
            .. sets.SelectMany(set => set.Sources.PackageTypings).Distinct().Select(file => DiskPath.Real(file) ?? file), .. sets.SelectMany(set => set.Typings).Select(file => file.Path),
            .. unit.Visible.SelectMany(set => set.Scripts).Where(MayDeclareGlobals).Select(file => OutputOf(file, ".d.ts")), .. unit.Scripts.Select(file => file.Path), ours];
        IEnumerable<(string Name, string Json)> options = [
            .. unit.Options.Select(option => (option.Name, option.Json)),
            ("rootDir", JsonText.Quote(Scratch.Sources)), ("outDir", JsonText.Quote(Scratch.Outputs)), ("rootDirs", JsonText.Array([Scratch.Outputs, Scratch.Sources])),
            ("tsBuildInfoFile", JsonText.Quote(BuildInfoOf(unit))), ("paths", JsonText.Object(Paths(unit).DistinctBy(path => path.Id)))];
        var pending = unit.Compiler.BuildsPastErrors ? unit.Needs.Where(other => other.Result is null && other.Scripts.Count > 0) : [];
        scratch.Write(FileOf(unit), () => $"{{\"compilerOptions\":{{\n{string.Join(",\n", options.Select(option => $"{JsonText.Quote(option.Name)}:{option.Json}"))}\n}},\n"
            + $"\"files\":{JsonText.Array(files.Distinct())},\n\"references\":{References(pending)}}}\n");
    }

    private static string References(IEnumerable<Unit> units) => $"[{string.Join(',', units.Select(unit => JsonText.Object([("path", JsonText.Quote(FileOf(unit)))])))}]";

    /// <summary>The compiler finds any other file through an import, and only if it needs it.</summary>
    private static bool MayDeclareGlobals(StagedFile file) =>
        !file.Source.Outline.IsExternal || file.Source.Outline.AmbientModules.Count > 0 || file.Source.Text.Text.Contains("global", StringComparison.Ordinal);

    private static IEnumerable<(string Id, string Json)> Paths(Unit unit)
    {
        var own = unit.Scripts.Select(file => file.Source).ToHashSet();
        foreach (var set in unit.Sets.Concat(unit.Needs.SelectMany(other => other.Sets)))
        {
            var name = set.Sources.Module.Name;
            var isWhollyOwn = set.Sources.Scripts.Exists(own.Contains);
            yield return ($"{name}/*", JsonText.Array(isWhollyOwn ? [$"./{Scratch.Sources}{name}/*"] : [$"./{Scratch.Outputs}{name}/*", $"./{Scratch.Sources}{name}/*"]));
            foreach (var (id, typings) in set.Paths.Where(path => !path.Key.Contains('*')))
                yield return (id, JsonText.Array([typings]));

            // Files that stand alone share their module's folder with files that this unit sees as declarations.
            foreach (var file in isWhollyOwn ? [] : set.Scripts.Where(file => own.Contains(file.Source)))
                yield return (file.Source.Id, JsonText.Array(["./" + file.Path]));
        }
    }
}
