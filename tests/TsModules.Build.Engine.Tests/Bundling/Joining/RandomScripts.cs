namespace TsModules.Build.Engine.Tests.Bundling.Joining;

/// <summary>Files that declare, read and overwrite the same few globals in every way, and log what they see.</summary>
internal sealed class RandomScripts(int seed)
{
    /// <summary>In each exception that a file throws on purpose.</summary>
    public const string Planned = "planned";

    private static readonly string[] Shared = ["a", "b", "c", "status", "onclick"];
    private static readonly string[] Lexicals = ["K", "L", "Text"];

    private readonly Random _random = new(seed);
    private readonly List<string> _undeclared = [.. Lexicals];
    private readonly List<string> _modules = [];
    private int _count;

    /// <summary>A script of another bundle that runs afterwards and reads everything.</summary>
    public string Reader =>
        string.Concat(Shared.Concat(Lexicals).Select(name => Try($"log({name}, {name}())") + Try($"log({name})")).Concat(_modules.Select(id => Try($"tsModules.require('{id}')"))));

    public string[] Files()
    {
        var strictOutOfFour = _random.Next(5);
        return [.. Enumerable.Range(0, _random.Next(2, 7)).Select(_ => _random.Next(5) == 0 ? Module() : File(_random.Next(4) < strictOutOfFour))];
    }

    private static string Try(string code) => $"try {{ {code}; }} catch (error) {{ log(error.name); }}\n";

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    private string Helper() => Pick("", "", $"var __rest = (this && this.__rest) || function () {{ return {Pick("1", "1", "2")}; }};\n");

    private string Module()
    {
        _modules.Add($"m{_count++}");
        return $"tsModules.define('{_modules[^1]}', [], function (require, exports) {{ 'use strict'; {Helper()} log(typeof K, __rest()); }})";
    }

    private string File(bool isStrict)
    {
        // A file's own lexical comes first: a use before it is an error in the file alone, which a bundle need not repeat.
        var lexical = _undeclared.Count > 0 && _random.Next(3) == 0 ? Lexical() : "";
        return Pick("", "", "\uFEFF", "#!x\n", "/*! licence */", "'other';") + (isStrict ? "'use strict'\n;" : "") + Helper() + lexical
            + string.Join(Pick(";", ";\n", "; //! note\n"), Enumerable.Range(0, _random.Next(6)).Select(_ => Statement(isStrict)))
            + Pick("", ";", " // end", "\n//# sourceMappingURL=old.map");
    }

    private string Lexical()
    {
        var name = Pick([.. _undeclared]);
        _undeclared.Remove(name);
        return Pick($"let {name};", $"let {name} = {Value()};", $"const {name} = {Value()};", $"class {name} {{ static mode = log({Mode}); }}", $"let [{name}] = [{Value()}];",
            $"const {name} = class extends Object {{}};", $"class {name} {{}}", $"const {{ [{Mode}]: {name} = {Value()} }} = {{ true: 0 }};");
    }

    private static string Mode => "function () { return !this; }()";

    private string Value() => Pick($"{_count++}", "this", Mode, $"(0, {Mode})", $"function (x) {{ return {_count++} + '' + !this; }}", $"() => {Mode}", "class {}");

    private string Function(string name) =>
        $"function {name}({Pick("", "x", "x, y = 1", "{ x } = {}")}) {{ {Pick("", "", $"{name} = {_count++};", $"log(typeof {name});", $"log(typeof {Pick(Lexicals)});")} return {_count++} + '' + !this; }}";

    private string Statement(bool isStrict)
    {
        var (name, other, any) = (Pick(Shared), Pick(Shared), Pick([.. Shared, .. Lexicals]));
        return Pick(
            $"var {name}",
            $"var {name} = {Value()}, {other}",
            $"var {name} = {name} || ({Value()})",
            $"var {{ x: {name} = {Value()} }} = {{}}, [{other}] = [{_count++}]",
            $"for (var {name} {Pick("in", "of")} [{_count++}]) var {other}",
            $"for (var {name}, {other} = {_count++}; ;) break",
            $"if ({Pick("0", "1")}) var {name}; else var {other} = {_count++}",
            $"switch (1) {{ case 1: var {name} = {_count++}; default: var {other} }}",
            $"try {{ throw 1; }} catch ({name}) {{ var {name} = {_count++}; }}",
            Function(name),
            Function(name),
            $"{Pick("async function", "function*")} {name}() {{}}",
            // The var of a function in a block cannot be held back, so this name is only read after a test.
            $"if ({Pick("0", "1")}) {{ {Function("inBlock")} }}",
            Function("inBlock"),
            "log(typeof inBlock == 'function' && this.inBlock.length)",
            isStrict ? "0" : $"label: {Function(name)}",
            $"log(typeof {any}, this, {Mode})",
            $"log(typeof window.{any}, typeof __rest)",
            Try($"log({any})"),
            Try($"log({any}())"),
            Try($"log({{ {any} }}.{any}, typeof new {any})"),
            Try($"{any} = {_count++}"),
            Try($"[{any}] = [{_count++}]"),
            Try($"(function () {{ log({any}); }})()"),
            $"log('{any}' in window)",
            $"throw '{Planned}{_count++}'",
            $"var {name} = {_count++}, {other} = (function () {{ throw '{Planned}'; }})()",
            "0; 'use strict'");
    }
}
