using System.Text.Json;
using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Compilation.Syntax;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Tests.Caching;

[TestClass]
public sealed class BinaryFormatTests
{
    private static readonly JsonSerializerOptions WithFields = new() { IncludeFields = true };

    [TestMethod]
    public void Outline_ComesBackWhole()
    {
        string[] sources =
        [
            """
            /// <reference PATH="größe.ts" />
            /// <amd-module name="named" />
            "use strict";
            module A.B { import C = D.E; export enum F { G } export class H { } }
            declare module "ambient" { }
            var view = <p>text</p>;
            """,
            """import * as x from "x"; export namespace Only { x(); require("y"); }""",
            "var a = " + new string('(', Limits.SyntaxDepth + 1),
        ];

        var outlines = AssertComeBack(sources.Select(source => OutlineReader.Read(source, allowJsx: true)), new(), OutlineFormat.Write, OutlineFormat.Read);

        Assert.AreEqual("größe.ts", outlines[0].Directives[0].Attributes["Path"]);
    }

    [TestMethod]
    public void ScriptFacts_ComeBackWhole()
    {
        string[] scripts =
        [
            """define("a", function (require) { require("b"); require(["text!c/" + d + ".html"]); import("e"); import(f); });""",
            """(function (root) { if (typeof define === "function" && define.amd) define([], make); else if (typeof require === "function") module.exports = make(); else root.Library = make(); })(this);""",
            """requirejs.config({}); require(["a"], function () { }); tsModules.load("B");""",
            """
            "use strict";
            Object.defineProperty(exports, "__esModule", { value: true });
            console.log(process.env.MODE);
            const late_1 = require("./late");
            Promise.resolve().then(() => require("./later"));
            """,
            "module.exports = 1;",
            "var a = ;",
        ];

        AssertComeBack(scripts.Select(script => ScriptFactsReader.Read(script, isModule: false)), new(), ScriptFactsFormat.Write, ScriptFactsFormat.Read);
    }

    /// <summary>The samples must set every property, so that a new one cannot be left out of the format.</summary>
    private static List<T> AssertComeBack<T>(IEnumerable<T> samples, T blank, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
    {
        static List<string> Properties(T value) =>
            [.. JsonSerializer.SerializeToElement(value, WithFields).EnumerateObject().Select(property => property.ToString())];

        var (unset, copies) = (Properties(blank), new List<T>());
        foreach (var sample in samples)
        {
            using var reader = BinaryFields.Reader([.. BinaryFields.Encode(sample, write)]);
            copies.Add(read(reader));
            CollectionAssert.AreEqual(Properties(sample), Properties(copies[^1]));
            Assert.AreEqual(reader.BaseStream.Length, reader.BaseStream.Position);
            unset.RemoveAll(property => !Properties(sample).Contains(property));
        }
        Assert.IsEmpty(unset, string.Join(", ", unset));
        return copies;
    }
}
