using System.Text;

namespace TsModules.Build.Engine.Text;

/// <summary>The base-64 variable-length numbers of a source map.</summary>
internal static class Vlq
{
    private const string Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    public static void Append(StringBuilder output, int value)
    {
        var rest = value < 0 ? (-value << 1) | 1 : value << 1;
        for (; rest >= 32; rest >>= 5)
            output.Append(Digits[32 | (rest & 31)]);
        output.Append(Digits[rest]);
    }

    public static int Read(string text, ref int at)
    {
        int value = 0, shift = 0, digit;
        do
        {
            digit = Digits.IndexOf(text[at++], StringComparison.Ordinal);
            value |= (digit & 31) << shift;
            shift += 5;
        }
        while (digit >= 32);
        return (value & 1) == 1 ? -(value >> 1) : value >> 1;
    }
}
