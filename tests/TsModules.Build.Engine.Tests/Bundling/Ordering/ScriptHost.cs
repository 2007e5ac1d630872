using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

internal sealed record Script(string Name, string Code);

/// <summary>Compiles and runs scripts. One Node.js process serves all tests, because loading TypeScript 5 takes a second.</summary>
internal static class ScriptHost
{
    private const string Server = """
        const vm = require("vm"), fs = require("fs"), ts = require(process.argv[1]);
        const failures = [];
        const commands = {
            es5(files) {
                const options = { target: ts.ScriptTarget.ES5, noLib: true, noResolve: true, types: [], experimentalDecorators: true, emitDecoratorMetadata: true };
                const sources = new Map(files.map(file => [file.Name + ".ts", file.Code])), emitted = new Map();
                const host = { ...ts.createCompilerHost(options), getSourceFile: (name, version) => ts.createSourceFile(name, sources.get(name), version) };
                ts.createProgram([...sources.keys()], options, host).emit(undefined, (name, text) => emitted.set(name, text));
                return files.map(file => emitted.get(file.Name + ".js"));
            },
            async run(files) {
                const lines = [], page = vm.createContext({ log: (...values) => lines.push(values.map(String).join(" ")), setTimeout() {} });
                try {
                    vm.runInContext("var window = this, self = this;", page);
                    for (const file of files)
                        vm.runInContext(file.Code, page, file.Name + ".js");
                } catch (error) {
                    failures.push("threw " + error, error.stack.match(/\S+\.js:\d+/)?.[0] ?? "");
                }
                await new Promise(setImmediate);
                return failures.length ? failures.splice(0) : lines.sort();
            },
        };
        process.on("unhandledRejection", error => failures.push("threw " + error));
        require("readline").createInterface(process.stdin).on("line", async line => {
            const [command, files] = JSON.parse(line);
            console.log(JSON.stringify(await commands[command](files)));
        });
        """;

    // It ends with its standard input, when the tests do.
    private static readonly Lazy<Process> Node = new(() => Process.Start(new ProcessStartInfo(Command.Find("node"), ["-e", Server, NpmPackages.Path("typescript5")])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!);

    private static readonly Lazy<string> NativeCompiler = new(() =>
    {
        var package = typeof(ScriptHost).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "CompilerPackage").Value;
        var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        var path = Path.Join(package, "tools/runtimes", $"{system}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}", OperatingSystem.IsWindows() ? "tsc.exe" : "tsc");
        if (!OperatingSystem.IsWindows() && !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute))
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        return path;
    });

    /// <summary>Scripts named a, b, c and so on.</summary>
    public static Script[] Named(params string[] codes) => [.. codes.Select((code, index) => new Script($"{(char)('a' + index)}", code))];

    public static string Listing(IEnumerable<Script> scripts) => string.Join('\n', scripts.Select(script => $"// {script.Name}\n{script.Code}"));

    /// <summary>With TypeScript 5 for <c>es5</c>, else with the native compiler. <c>es2022</c> has standard decorators.</summary>
    public static Script[] Compile(Script[] sources, string target)
    {
        if (target == "es5")
            return [.. sources.Zip(Ask("es5", sources), (source, code) => source with { Code = code })];
        using var folder = new TempFolder();
        string[] decorators = target == "es2022" ? [] : ["--experimentalDecorators", "--emitDecoratorMetadata"];
        string[] options = ["--ignoreConfig", "--noCheck", "--lib", "es5", "--target", target, .. decorators];
        Command.Run(new ProcessStartInfo(NativeCompiler.Value, [.. options, .. sources.Select(source => folder.Write(source.Name + ".ts", source.Code))])).Succeeded();
        return [.. sources.Select(source => source with { Code = File.ReadAllText(folder[source.Name + ".js"]) })];
    }

    /// <returns>What the scripts pass to <c>log</c>, sorted, or "threw" and the error.</returns>
    public static string Run(IEnumerable<Script> scripts) => string.Join('\n', Ask("run", [.. scripts]));

    private static string[] Ask(string command, Script[] scripts)
    {
        lock (Node)
        {
            Node.Value.StandardInput.WriteLine(JsonSerializer.Serialize<object[]>([command, scripts]));
            return JsonSerializer.Deserialize<string[]>(Node.Value.StandardOutput.ReadLine()!)!;
        }
    }
}
