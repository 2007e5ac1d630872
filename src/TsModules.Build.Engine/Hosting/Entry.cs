using System.Text;

namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// One line of a request, a reply or a stamp: a key and its values, separated by tabs. The format needs no library, because
/// the .NET Standard task compiles this file too and the no-change path cannot afford to load a JSON reader.
/// </summary>
internal sealed class Entry(params string[] fields)
{
    private readonly string[] _fields = fields;

    public string Key => _fields[0];

    public string Value => this[0];

    /// <summary>The value at this position, or empty.</summary>
    public string this[int index] => index + 1 < _fields.Length ? _fields[index + 1] : "";

    public static string Format(IEnumerable<Entry> entries)
    {
        var text = new StringBuilder();
        foreach (var entry in entries)
        {
            foreach (var field in entry._fields)
                text.Append(field.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D")).Append('\t');
            text[text.Length - 1] = '\n';
        }
        return text.ToString();
    }

    public static List<Entry> Parse(string text)
    {
        var entries = new List<Entry>();
        foreach (var line in text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
        {
            var fields = line.Split('\t');
            for (var i = 0; i < fields.Length; i++)
                fields[i] = Uri.UnescapeDataString(fields[i]);
            entries.Add(new(fields));
        }
        return entries;
    }
}
