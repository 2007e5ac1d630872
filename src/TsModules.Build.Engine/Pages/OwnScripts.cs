using System.Net;
using System.Text.RegularExpressions;
using Acornima;
using Acornima.Ast;
using TsModules.Build.Engine.Bundling.Minification;
using TsModules.Build.Engine.Bundling.Native;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Pages;

/// <summary>A script element that a page's author wrote.</summary>
/// <param name="Tag">Its opening tag.</param>
/// <param name="Type">In lower case, and empty for a classic script. A <c>modulepreload</c> link counts as a module.</param>
/// <param name="Blocks">It runs where it stands, before the rest of the page is parsed.</param>
internal sealed record OwnScript(int Offset, string Tag, string Type, string? Url, string Code, bool Blocks);

/// <summary>Finds a page's own scripts, and the globals that they need at once.</summary>
internal static partial class OwnScripts
{
    public static List<OwnScript> In(string html) => [.. Elements().Matches(html).Where(match => match.Groups["tag"].Success).Select(Read).OfType<OwnScript>()];

    /// <summary>The globals that it reads outside any function and any condition, so that it is certain to fail without them.</summary>
    public static List<string> NeededAtOnce(string code)
    {
        try
        {
            var program = ScriptParser.Parse(code);
            Variables.Resolve(program, keepParameters: true);
            return [.. program.Body.SelectMany(Needed)];
        }
        catch (Exception exception) when (exception is ParseErrorException or InsufficientExecutionStackException)
        {
            return [];
        }
    }

    private static IEnumerable<string> Needed(Node? node) => node switch
    {
        Identifier name => ModuleSyntaxReader.IsFree(name, name.Name) ? [name.Name] : [],
        MemberExpression member => Used(member.Object).Concat(Needed(member.Computed ? member.Property : null)),
        CallExpression { Callee: IFunction { Async: false, Generator: false } called } call => Needed(called.Body).Concat(call.Arguments.SelectMany(Needed)),
        CallExpression call => Used(call.Callee).Concat(call.Arguments.SelectMany(Needed)),
        NewExpression creation => Used(creation.Callee).Concat(creation.Arguments.SelectMany(Needed)),
        AssignmentExpression assignment => Needed(assignment.Left as MemberExpression).Concat(Needed(assignment.Right)),
        IfStatement choice => Needed(choice.Test),
        LogicalExpression choice => Needed(choice.Left),
        ExpressionStatement or BlockStatement or VariableDeclaration or VariableDeclarator or ObjectExpression or ObjectProperty or ArrayExpression
            or NonLogicalBinaryExpression or TemplateLiteral or SequenceExpression => node.ChildNodes.SelectMany(Needed),
        _ => [],
    };

    /// <summary>Reading <c>window.X</c> cannot fail, but calling it or reading its member can.</summary>
    private static IEnumerable<string> Used(Node node) => ModuleSyntaxReader.GlobalMember(node) is { } name ? [name] : Needed(node);

    private static OwnScript? Read(Match match)
    {
        var attributes = Attributes().Matches(match.Groups["attributes"].Value).DistinctBy(attribute => attribute.Groups["name"].Value, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(attribute => attribute.Groups["name"].Value, attribute => WebUtility.HtmlDecode(attribute.Groups["value"].Value).Trim(), StringComparer.OrdinalIgnoreCase);
        var tag = match.Groups["tag"].Value;
        if (!match.Groups["code"].Success)
            return attributes.GetValueOrDefault("rel", "").Equals("modulepreload", StringComparison.OrdinalIgnoreCase) ? new(match.Index, tag, "module", null, "", Blocks: false) : null;
        var (type, url) = (attributes.GetValueOrDefault("type", "").ToLowerInvariant(), attributes.GetValueOrDefault("src"));
        type = type is "text/javascript" or "application/javascript" ? "" : type;
        var waits = attributes.ContainsKey("nomodule") || (url is not null && (attributes.ContainsKey("defer") || attributes.ContainsKey("async")));
        return new(match.Index, tag, type, url, match.Groups["code"].Value, type.Length == 0 && !waits);
    }

    [GeneratedRegex("""<!--.*?-->|(?<tag><link(?<attributes>\s(?>"[^"]*"|'[^']*'|[^>])*)>)|(?<tag><script(?<attributes>\s(?>"[^"]*"|'[^']*'|[^>])*)?>)(?<code>.*?)</script""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Elements();

    [GeneratedRegex("""(?<name>[^\s=/]+)(?:\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>\S*)))?""")]
    private static partial Regex Attributes();
}
