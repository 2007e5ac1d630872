using Acornima;
using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Tests.Bundling.Minification.Differential;

/// <summary>Spoils minified code in the ways that a faulty minifier would.</summary>
internal static class Mutants
{
    private static readonly string[] Strays = ["n", "t", "i", "r", "alpha", "let", "var", "const", ";", ",", "!", "async", "static", "'use strict';"];

    /// <summary>The valid programs among <paramref name="count"/> attempts.</summary>
    public static IEnumerable<string> Of(string code, MinifyOptions options, int seed, int count)
    {
        var (script, random) = (new ParsedScript(code, options), new Random(seed));
        var tokens = script.Tokens.ConvertAll(token => code[token.Start..token.End]);
        for (var i = 0; i < count && tokens.Count > 0; i++)
        {
            var (at, stray) = (random.Next(tokens.Count), Strays[random.Next(Strays.Length)]);
            var changed = random.Next(4) switch
            {
                0 => new Dictionary<int, string> { [at] = stray },
                1 => new() { [at] = "" },
                2 => WithoutBrackets(tokens, at),
                _ => Enumerable.Range(at, Math.Min(random.Next(200), tokens.Count - at)).Where(index => tokens[index] == tokens[at]).ToDictionary(index => index, _ => stray),
            };
            var edits = new TextEdits();
            foreach (var (index, text) in changed)
                edits.Replace(script.Tokens[index].Start, script.Tokens[index].End, $" {text} ");
            if (changed.Any(change => change.Value != tokens[change.Key]) && edits.Apply(code) is var mutant && Parses(mutant, options))
                yield return mutant;
        }
    }

    private static Dictionary<int, string> WithoutBrackets(List<string> tokens, int from)
    {
        var first = tokens.FindIndex(from, token => token is "(" or "{");
        for (int last = first, depth = 0; first >= 0 && last < tokens.Count; last++)
        {
            depth += tokens[last] is "(" or "{" or "${" ? 1 : tokens[last] is ")" or "}" ? -1 : 0;
            if (depth == 0)
                return new() { [first] = "", [last] = tokens[last] == "}" ? ";" : "" };
        }
        return [];
    }

    private static bool Parses(string code, MinifyOptions options)
    {
        try
        {
            return new ParsedScript(code, options).Tree.Body.Count > 0;
        }
        catch (ParseErrorException)
        {
            return false;
        }
    }
}
