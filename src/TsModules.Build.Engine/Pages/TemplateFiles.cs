using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

internal sealed record PageFile(SitePath Path, string File);

/// <summary>Finds the project's pages, and the layouts and partials that they name.</summary>
internal sealed class TemplateFiles
{
    private static readonly string[] ReadableFolders = [PublishRules.PagesFolder, PublishRules.ModulesFolder, PublishRules.PublicFolder, .. PublishRules.StaticFolders];
    private readonly BuildContext _context;
    private readonly List<string> _partials = [];
    private readonly HashSet<SitePath> _pagePaths = [];

    public TemplateFiles(ProjectInput site, BuildContext context)
    {
        (Project, _context) = (site.Directory, context);
        foreach (var folder in context.Files.Named(Project, PublishRules.PagesFolder).Where(entry => entry.IsFolder))
        {
            foreach (var file in context.Files.Walk(folder.Path, Project, entry => !PublishRules.IsIgnored(entry) && (entry.IsFolder || PublishRules.IsTemplate(entry.Name))))
                Add(DiskPath.Relative(folder.Path, file)[..^PublishRules.TemplateExtension.Length], file);
        }
    }

    public string Project { get; }

    public List<PageFile> Pages { get; } = [];

    public SitePath? FindPage(SitePath path) => _pagePaths.TryGetValue(path, out var spelt) ? spelt : null;

    /// <summary>Looks in <paramref name="from"/>, a folder of the project, and then in each folder above it.</summary>
    /// <param name="problem">Null also when the file could not be read, which has been reported.</param>
    public SourceText? Find(string name, string from, Location at, out Diagnostic? problem)
    {
        var path = name.Replace('\\', '/');
        var folders = path.StartsWith('/') ? [PublishRules.PagesFolder, ""] : SiteTree.FoldersOf(from + "/").Append(PublishRules.PagesFolder);
        var places = folders.Select(folder => SitePath.TryParse($"{folder}/{path}".TrimStart('/'))).OfType<SitePath>().ToList();
        var file = places.SelectMany(place => new[] { place.Value + PublishRules.TemplateExtension, place.Value })
            .Select(place => _context.Files.FindFile(Project, place)).FirstOrDefault(found => found is not null);
        problem = file switch
        {
            null when places.Count > 0 || name.Trim().Length == 0 => Problems.TemplateNotFound(at, name, Spelling.Nearest(name, _partials)),
            null => Problems.TemplateOutOfReach(at, name),
            _ => MayRead(file) ? null : Problems.TemplateOutOfReach(at, name),
        };
        return problem is null ? _context.Files.ReadText(file!) : null;
    }

    private static bool IsIncludable(string relative)
    {
        var segments = relative.Split('/');
        return ReadableFolders.Contains(segments[0], StringComparer.OrdinalIgnoreCase) && !segments.Any(name => name.StartsWith('.'))
            && (PublishRules.IsTemplate(relative) || Path.GetExtension(relative).ToUpperInvariant() is ".HTML" or ".HTM" or ".SVG");
    }

    /// <summary>What a page includes is published, so neither a name nor a link may lead to settings or secrets.</summary>
    private bool MayRead(string file) =>
        IsIncludable(DiskPath.Relative(Project, file)) && InputFiles.StaysWithin(Project, file) && IsIncludable(DiskPath.Relative(DiskPath.Real(Project)!, DiskPath.Real(file)!));

    private void Add(string name, string file)
    {
        if (name.StartsWith('_') || name.Contains("/_", StringComparison.Ordinal))
        {
            _partials.Add(name);
        }
        else if (name.Contains('\\') || SitePath.TryParse(name + ".html") is not { } path)
        {
            _context.Diagnostics.Add(Problems.UnpublishableName(file));
        }
        else if (!MayRead(file))
        {
            _context.Diagnostics.Add(Problems.LinkToUnpublished(file, DiskPath.Real(file) ?? file));
        }
        else
        {
            Pages.Add(new(path, file));
            _pagePaths.Add(path);
        }
    }
}
