using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Scripts;

/// <summary>Parses JavaScript as a browser does.</summary>
internal static class ScriptParser
{
    /// <exception cref="ParseErrorException">The text is not valid JavaScript.</exception>
    /// <exception cref="InsufficientExecutionStackException">It is nested too deeply.</exception>
    public static Program Parse(string code, bool asModule = false)
    {
        var parser = new Parser(new ParserOptions { AllowHashBang = true });
        return asModule ? parser.ParseModule(code) : parser.ParseScript(code);
    }
}
