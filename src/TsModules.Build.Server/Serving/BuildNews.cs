using System.Text.Json;
using TsModules.Build.Server.Rebuilding;

namespace TsModules.Build.Server.Serving;

/// <summary>What the reload client is told of a build. Its <c>News</c> type is the same shape.</summary>
internal static class BuildNews
{
    private const int MostErrors = 50;
    private const int LinesAround = 2;
    private const int LongestLine = 240;

    public static string Of(ServedSite site)
    {
        var files = new InputFiles(new DiagnosticBag());
        var errors = site.Errors.Take(MostErrors).Select(error => new { error.Code, error.Text, Place = Place(error.Location), Excerpt = Excerpt(error.Location, files) });
        return JsonSerializer.Serialize(new { site.Version.Page, site.Version.Styles, ErrorCount = site.Errors.Count, Errors = errors }, JsonSerializerOptions.Web);
    }

    /// <summary>From the folder where the user typed <c>dotnet run</c>.</summary>
    private static string Place(Location at) => string.IsNullOrEmpty(at.File) ? "" : (at with { File = DiskPath.Relative(Environment.CurrentDirectory, at.File) }).ToString();

    private static IEnumerable<object> Excerpt(Location at, InputFiles files) => at.Line == 0 || string.IsNullOrEmpty(at.File) || files.ReadText(at.File) is not { } source ? [] :
        source.Text.Split('\n').Index().Where(line => Math.Abs(line.Index + 1 - at.Line) <= LinesAround)
            .Select(line => new { Number = line.Index + 1, Text = line.Item[..Math.Min(line.Item.Length, LongestLine)].TrimEnd(), IsCause = line.Index + 1 == at.Line });
}
