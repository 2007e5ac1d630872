namespace TsModules.Build.Engine.Tests.Bundling;

/// <summary>Reads a source map with trace-mapping from npm, which shares no code with ours.</summary>
internal static class MapReader
{
    /// <summary>
    /// For each <c>mark1</c>, <c>mark2</c>… in the code, the mark and its source. "misplaced" follows if the embedded source
    /// does not have that mark at the very line and column that the map gives.
    /// </summary>
    public static string[] Marks(string code, string map)
    {
        using var folder = new TempFolder();
        folder.Write("code.js", code);
        folder.Write("code.map", map);
        return Command.Run(folder.Root, "node", "-e", """
            const { TraceMap, originalPositionFor, sourceContentFor } = require(process.argv[1]);
            const map = new TraceMap(fs.readFileSync("code.map", "utf8"));
            fs.readFileSync("code.js", "utf8").split("\n").forEach((text, line) => {
                for (const match of text.matchAll(/mark\d+/g)) {
                    const at = originalPositionFor(map, { line: line + 1, column: match.index });
                    const isExact = !at.source || sourceContentFor(map, at.source).split("\n")[at.line - 1].startsWith(match[0], at.column);
                    console.log(`${match[0]} ${at.source}${isExact ? "" : ` misplaced at ${at.line}:${at.column}`}`);
                }
            });
            """, NpmPackages.Path("@jridgewell/trace-mapping")).Succeeded().Output.Trim().Split('\n');
    }
}
