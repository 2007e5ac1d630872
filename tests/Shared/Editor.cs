namespace TsModules.Build.Testing;

/// <summary>TypeScript's own language server, which finds each file's project as it does for Visual Studio and VS Code.</summary>
internal static class Editor
{
    private const string Script = """
        const [, typescript, ...questions] = process.argv, ts = require(typescript), path = require("path"), nothing = () => {}, watch = () => ({ close: nothing });
        const service = new ts.server.ProjectService({
            host: { ...ts.sys, watchFile: watch, watchDirectory: watch, setTimeout: nothing, clearTimeout: nothing, setImmediate: nothing, clearImmediate: nothing },
            logger: new Proxy({}, { get: () => nothing }), cancellationToken: ts.server.nullCancellationToken,
        });
        const show = file => path.relative(".", file).replaceAll("\\", "/"), projects = new Set();
        for (const [name, ...words] of questions.map(question => question.split(" "))) {
            const file = path.resolve(name).replaceAll("\\", "/");
            service.openClientFile(file);
            const project = service.getDefaultProjectForFile(file, true), language = project.getLanguageService(), text = ts.sys.readFile(file);
            const problems = [...language.getSyntacticDiagnostics(file), ...language.getSemanticDiagnostics(file)];
            if (!projects.has(project))
                problems.push(...project.getAllProjectErrors(), ...language.getCompilerOptionsDiagnostics());
            projects.add(project);
            for (const problem of problems)
                console.log(`${name}: TS${problem.code} ${ts.flattenDiagnosticMessageText(problem.messageText, " ")}`);
            for (const word of words)
                console.log(`${word}: ${(language.getDefinitionAtPosition(file, text.lastIndexOf(word)) ?? []).slice(0, 1).map(found => show(found.fileName))}`);
        }
        """;

    /// <summary>Opens files. Gives a line for each of their errors, and for each word the file that Go to Definition leads to.</summary>
    /// <param name="typescript">The name of the npm package.</param>
    /// <param name="questions">Each is a file, and then words in it, parted by spaces.</param>
    public static string Ask(string folder, string typescript, params string[] questions) =>
        Command.Run(folder, "node", ["-e", Script, NpmPackages.Path(typescript), .. questions]).Succeeded().Output.ReplaceLineEndings("\n").TrimEnd();
}
