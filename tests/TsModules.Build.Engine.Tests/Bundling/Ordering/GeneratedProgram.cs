namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

/// <summary>
/// A random namespace program that loads in the order of its files. Code that runs while it loads uses earlier files, and
/// code that never runs uses any file.
/// </summary>
internal sealed class GeneratedProgram
{
    private const int Kinds = 9;
    private static readonly string[] Namespaces = ["App", "App.Models", "App.Models.Deep", "Lib"];

    private readonly Random _random;
    private readonly (int Kind, string Namespace)[] _files;

    public GeneratedProgram(int seed, int count)
    {
        _random = new(seed);
        _files = [.. Enumerable.Range(0, count).Select(_ => (_random.Next(Kinds), Namespaces[_random.Next(Namespaces.Length)]))];
        Sources = [.. Enumerable.Range(0, count).Select(Write)];
    }

    public Script[] Sources { get; }

    /// <summary>A new text for a file, with the same exports.</summary>
    public Script Write(int index)
    {
        var logs = _random.Next(2) == 0 ? $"log({index}, {Number(index)});" : "";
        return new($"f{index}", $"namespace {_files[index].Namespace} {{\n{Declare(index)}\n{logs}\nfunction idle() {{ return {Number(_files.Length)}; }}\n}}");
    }

    private string Declare(int index)
    {
        var (name, value) = ($"X{index}", Number(index));
        var parents = Enumerable.Range(0, index).Where(earlier => _files[earlier].Kind is 2 or 3).ToList();
        var parent = parents.Count == 0 ? null : NameOf(parents[_random.Next(parents.Count)]);
        return _files[index].Kind switch
        {
            0 => $"export const {name} = {value};",
            1 => $"export function {name}(n = {Number(index)}) {{ return n + {value}; }}",
            2 or 3 when parent is not null => $"export class {name} extends {parent} {{ static s = {value}; hook() {{ return super.hook() + {Number(index)}; }} }}",
            2 or 3 => $"export class {name} {{ static s = {value}; f = {Number(index)}; n: number; constructor() {{ this.n = this.hook(); }} hook() {{ return 1; }} "
                + $"get g() {{ return this.f + {Number(index)}; }} idle() {{ return {Number(_files.Length)}; }} }}",
            4 => $"export enum {name} {{ A = 1, B }}",
            5 => $"export const {name} = {{ n: {value}, m() {{ return this.n + {Number(index)}; }} }};",
            6 => $"export function {name}(action) {{ return action() + {value}; }}",
            7 => $"export const {name} = (() => {{ const kept = {value}; return () => kept + {Number(index)}; }})();",
            _ => parent is null ? $"export const {name} = {{ g: 1, hook() {{ return 2; }} }};" : $"import Alias = {parent}; export const {name} = new Alias();",
        };
    }

    /// <summary>An expression that uses the files before <paramref name="limit"/>.</summary>
    private string Number(int limit)
    {
        if (limit == 0 || _random.Next(3) == 0)
            return "1";
        var index = _random.Next(limit);
        var name = NameOf(index);
        var use = _files[index].Kind switch
        {
            0 => name,
            1 => Any($"{name}()", $"{name}(2)", $"{name}.call(null, 3)"),
            2 or 3 => Any($"{name}.s", $"new {name}().n", $"new {name}().g"),
            4 => $"{name}.B",
            5 => Any($"{name}.n", $"{name}.m()", $"{name}['m']()"),
            6 => $"{name}(() => {Number(limit)})",
            7 => $"{name}()",
            _ => Any($"{name}.g", $"{name}.hook()"),
        };
        return Any(use, use, use, $"(Date.now() > 0 ? {use} : 0)", $"[1].map(() => {use})[0]", $"(() => {{ for (let i = 0; i < 3; i++) if (i == 1) return {use}; }})()");
    }

    private string NameOf(int index) => $"{_files[index].Namespace}.X{index}";

    private string Any(params string[] options) => options[_random.Next(options.Length)];
}
