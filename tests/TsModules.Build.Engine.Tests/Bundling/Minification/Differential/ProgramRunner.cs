using System.Text.Json;

namespace TsModules.Build.Engine.Tests.Bundling.Minification.Differential;

/// <summary>A program and another text that should do the same.</summary>
internal sealed record ProgramPair(GeneratedProgram Original, string Changed);

internal static class ProgramRunner
{
    /// <summary>Runs programs on Node.js, and gives what each of them did.</summary>
    private static string[] Run((string Code, bool IsModule)[] programs)
    {
        using var folder = new TempFolder();
        var names = ProgramGenerator.Names.Where(name => name[0] != '\\').Distinct();
        folder.Write("programs.json", JsonSerializer.Serialize(new { Names = names, Programs = programs.Select(program => new { program.Code, program.IsModule }) }));
        var node = Command.Run(folder.Root, "node", "--experimental-vm-modules", Repository.Path($"{ProgramGenerator.Folder}/run-programs.mjs"), "programs.json", "logs.json");

        // A rare program crashes Node.js itself, and must not take the others with it.
        if (node.ExitCode is < 0 or > 128)
            return programs.Length == 1 ? ["crashed"] : [.. Run(programs[..(programs.Length / 2)]), .. Run(programs[(programs.Length / 2)..])];
        node.Succeeded();
        return JsonSerializer.Deserialize<string[]>(File.ReadAllText(folder["logs.json"]))!;
    }

    /// <summary>Describes each pair whose two programs did different things.</summary>
    public static List<string> Differences(IReadOnlyList<ProgramPair> pairs)
    {
        // The last statement would call or continue whatever the changed text leaves open.
        const string Next = "(log)('next');";
        var logs = Run([.. pairs.SelectMany(pair => new[] { $"{pair.Original.Code}\n;{Next}", pair.Changed + Next }.Select(code => (code, pair.Original.Options.IsModule)))]);
        return
        [
            .. from pair in pairs.Index()
               let lines = logs[2 * pair.Index].Split('\n').Zip(logs[(2 * pair.Index) + 1].Split('\n'))
               where logs[2 * pair.Index] != logs[(2 * pair.Index) + 1]
               select $"Seed {pair.Item.Original.Seed}: {lines.FirstOrDefault(line => line.First != line.Second)}\n{pair.Item.Original.Code}\n{pair.Item.Changed}",
        ];
    }
}
