using System.Text;
using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>The tokens that NUglify may see. Any other is masked, and comes out exactly as it was written.</summary>
internal static class PlainTokens
{
    private const int ExactDigits = 15;

    /// <summary>Words that can be a name or a key, and that NUglify takes for syntax in some place or puts in quotes.</summary>
    private static readonly HashSet<string> Keywords = new(
        ("abstract as async await boolean break byte case catch char class const continue debugger default delete do double else enum export "
        + "extends false final finally float for from function get goto if implements import in instanceof int interface let long module "
        + "native new null of package private protected public return set short static super switch synchronized this throw throws "
        + "transient true try typeof using var void volatile while with yield").Split(' '),
        StringComparer.Ordinal);

    public static bool IsName(Identifier name) => name.End - name.Start == name.Name.Length && IsName(name.Name);

    public static bool IsName(string name) => Ascii.IsValid(name) && !Keywords.Contains(name);

    /// <summary>Whether any text is a plain name.</summary>
    public static bool IsWord(string text)
    {
        foreach (var c in text)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('_' or '$'))
                return false;
        }
        return text.Length > 0 && !char.IsAsciiDigit(text[0]) && IsName(text);
    }

    public static bool IsLiteral(Literal literal) => literal switch
    {
        StringLiteral => IsString(literal.Raw),
        NumericLiteral => IsNumber(literal.Raw),
        _ => literal is BooleanLiteral or NullLiteral,
    };

    /// <summary>An author who wrote an escape may need it: for a page in another encoding, or to keep "&lt;/script&gt;" out of the text.</summary>
    private static bool IsString(string raw)
    {
        for (var i = 0; i < raw.Length; i++)
        {
            if (raw[i] is < ' ' or > '~' || (raw[i] == '\\' && raw[++i] is not ('n' or 'r' or 't' or '\\' or '"' or '\'')))
                return false;
        }
        return true;
    }

    private static bool IsNumber(string raw) => raw.Length <= ExactDigits && raw is not ['0', not '.', ..] && !raw.AsSpan().ContainsAnyExceptInRange('.', '9');
}
