using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using Acornima;
using TsModules.Build.Engine.Bundling.Minification;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Tests.Bundling.Minification.Differential;

internal sealed record GeneratedProgram(int Seed, string Code, MinifyOptions Options);

/// <summary>Writes random programs from javascript.grammar, which explains the notation.</summary>
internal sealed class ProgramGenerator
{
    public const string Folder = "tests/TsModules.Build.Engine.Tests/Bundling/Minification/Differential";

    /// <summary>Few, so that they often hide each other. The first four are the ones that NUglify gives out first.</summary>
    public static readonly string[] Names = ["n", "t", "i", "r", "alpha", "beta", "gamma", "delta", "alpha", "beta", "of", "get", "async", "module", "π", "_Q_0_", @"\u0061lpha"];

    private static readonly Dictionary<string, List<string[]>> Rules = ReadGrammar();
    private static readonly string[] Gaps = [" ", " ", " ", "", "", "", "\t", " /* a */ ", "\u00a0"];
    private static readonly string[] Breaks = ["\n", "\r\n", " // a\n", "/*! licence */", "//! licence\n", "\n///#DEBUG\n", "/*@cc_on @*/", "\u2028"];

    private readonly Random _random;
    private readonly List<string> _tokens = [];
    private int _deepest;

    private ProgramGenerator(int seed) => _random = new(seed);

    /// <summary>The grammar does not know every early error, so it draws until a program is valid.</summary>
    public static GeneratedProgram Generate(int seed)
    {
        var generator = new ProgramGenerator(seed);
        var options = new MinifyOptions(IsModule: seed % 8 == 0, Mangle: seed % 5 != 0, Map: true);
        while (true)
        {
            var code = generator.Draw(options.IsModule ? "Module" : "Script");
            try
            {
                ScriptParser.Parse(code, options.IsModule);
                return new(seed, code, options);
            }
            catch (ParseErrorException)
            {
            }
        }
    }

    private static Dictionary<string, List<string[]>> ReadGrammar()
    {
        var (rules, choices) = (new Dictionary<string, List<string[]>>(), new List<string[]>());
        foreach (var line in File.ReadLines(Repository.Path($"{Folder}/javascript.grammar")).Where(line => line is not ("" or ['#', ..])))
        {
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (line[0] != ' ')
                rules[line[..^1]] = choices = [];
            else if (words[0] is [>= '1' and <= '9', .., '*'])
                choices.AddRange(Enumerable.Repeat(words[1..], int.Parse(words[0][..^1], CultureInfo.InvariantCulture)));
            else
                choices.Add(words);
        }
        return rules;
    }

    private static bool IsPunctuation(char c) => "(){}[],;".Contains(c);

    private string Draw(string rule)
    {
        _tokens.Clear();
        _deepest = _random.Next(6, 16);
        Expand(rule, new([], [[]], 0));
        var text = new StringBuilder();
        foreach (var (token, next) in _tokens.Zip([.. _tokens.Skip(1), ";"]))
        {
            var gap = token is "{" or ";" or "," or "(" or "=" && _random.Next(8) == 0 ? Pick(Breaks) : Pick(Gaps);
            var dropsSemicolon = token == ";" && _random.Next(6) == 0 && next is "}" or "log" or "try" or "var" or "const";
            text.Append(dropsSemicolon ? "\n" : token).Append(gap == "" && !IsPunctuation(token[^1]) && !IsPunctuation(next[0]) ? " " : gap);
        }
        return text.ToString();
    }

    private void Expand(string rule, Context context)
    {
        var choices = Rules[rule];
        var choice = context.Depth > _deepest ? choices[0] : Pick(choices);
        while (!choice.Where(word => word[0] == '@').All(word => context.Flags.Contains(word.TrimStart('@', '!')) == (word[1] != '!')))
            choice = Pick(choices);
        context = context with { Depth = context.Depth + (choice == choices[0] ? 0 : 1) };
        foreach (var word in choice.Where(word => word[0] != '@'))
        {
            if (word is ['+' or '-', >= 'a' and <= 'z', ..])
                context = context.With(word);
            else if (word is ['$', >= 'A' and <= 'Z', ..])
                Expand(word[1..], context);
            else if (word is "$name" or "$binding")
                _tokens.Add(word == "$name" ? Pick(Names) : Declare(context));
            else
                _tokens.Add(word.Replace('·', ' ').Replace("$unique", _tokens.Count.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal));
        }
    }

    private string Declare(Context context)
    {
        var isLexical = context.Flags.Contains("lexical");
        var blocks = isLexical ? context.Blocks[^1..] : context.Blocks;
        var free = Names.Where(name => !blocks.Any(block => block.TryGetValue(name, out var wasLexical) && (isLexical || wasLexical))).ToArray();
        var chosen = Pick(free.Length > 0 ? free : Names);
        foreach (var block in blocks)
            block[chosen] = isLexical;
        return chosen;
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    /// <param name="Blocks">For each open block of the function, its names and whether each is lexical.</param>
    private sealed record Context(ImmutableHashSet<string> Flags, Dictionary<string, bool>[] Blocks, int Depth)
    {
        public Context With(string change) => change switch
        {
            "+scope" => this with { Blocks = [.. Blocks, []] },
            "+function" => this with { Blocks = [[]], Flags = Flags.Except(["loop", "break", "label", "return"]) },
            _ => this with { Flags = change[0] == '+' ? Flags.Add(change[1..]) : Flags.Remove(change[1..]) },
        };
    }
}
