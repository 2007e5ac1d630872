using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>Where a relative URL leads.</summary>
/// <param name="From">The sheet from which browsers resolve it.</param>
/// <param name="Target">Null when there is no such file.</param>
internal sealed record StyleLink(CssUrl Url, LocalUrl Local, SitePath From, SiteFile? Target);

/// <summary>A sheet with what it imports and names.</summary>
internal sealed class StyleNode(StyleFile file, StyleSheet sheet, bool isUtf8)
{
    public StyleFile File => file;

    public StyleSheet Sheet => sheet;

    public bool IsUtf8 => isUtf8;

    /// <summary>The local imports. An import that is not here is remote.</summary>
    public Dictionary<CssRule, StyleNode> Imports { get; } = [];

    public List<StyleLink> Links { get; } = [];

    public bool IsRemoteImport(CssRule rule) => rule.Kind == CssRuleKind.Import && !Imports.ContainsKey(rule);
}

/// <summary>Reads a module's sheets and all that they import, and resolves their URLs, once for both forms of output.</summary>
internal sealed class StyleGraph
{
    private readonly StyleSources _sources;
    private readonly BuildContext _context;
    private readonly Dictionary<string, StyleNode?> _nodes = new(DiskPath.Comparer);
    private readonly List<StyleFile> _chain = [];

    public StyleGraph(StyleRequest request, StyleSources sources, BuildContext context)
    {
        (_sources, _context) = (sources, context);
        foreach (var file in request.Sheets.Distinct(DiskPath.Comparer))
        {
            if (sources.Place(file, request.Project, isSheet: true, out _) is not { } placed)
                Fail(Problems.StyleFileOutOfReach(new(file), Path.GetFileName(file)));
            else if (Load(placed, new(file)) is { } node)
                Roots.Add(node);
        }
        foreach (var node in Nodes)
            node.Sheet.Urls.ForEach(url => Link(node, url));
    }

    /// <summary>The sheets that the manifest lists.</summary>
    public List<StyleNode> Roots { get; } = [];

    public IEnumerable<StyleNode> Nodes => _nodes.Values.OfType<StyleNode>();

    public bool HasErrors { get; private set; }

    /// <summary>Null for a sheet that the manifest lists.</summary>
    public StyleNode? ImporterOf(StyleNode node) => Roots.Contains(node) ? null : Nodes.First(other => other.Imports.ContainsValue(node));

    /// <summary>As CSS reads it, and then as its author may have meant it: with backslashes for slashes, or a <c>#</c> or <c>%</c> in a name.</summary>
    private static IEnumerable<LocalUrl> Readings(CssUrl url, LocalUrl local) =>
        new[] { local, LocalUrl.Parse(url.Written) ?? local, new(url.Value.Trim(), ""), new(url.Written.Trim().Replace('\\', '/'), "") }.Distinct();

    private void Fail(Diagnostic problem)
    {
        HasErrors = true;
        _context.Diagnostics.Add(problem);
    }

    private StyleNode? Load(StyleFile file, Location at)
    {
        if (_chain.FindIndex(other => DiskPath.Comparer.Equals(other.File, file.File)) is >= 0 and var first)
            Fail(Problems.StyleImportCycle(at, _chain.Skip(first).Append(file).Select(other => other.Path.Value)));
        else if (_chain.Count > Limits.StyleImportDepth)
            Fail(Problems.StylesOverLimit(at, Limits.StyleImportDepth, "imports inside each other"));
        else
            return _nodes.TryGetValue(file.File, out var known) ? known : _nodes[file.File] = Read(file);
        return null;
    }

    private StyleNode? Read(StyleFile file)
    {
        if (StyleReader.Read(file.File, _context, out var isUtf8) is not { Tokens.TooDeep: null } sheet)
        {
            HasErrors = true;
            return null;
        }
        var node = new StyleNode(file, sheet, isUtf8);
        _chain.Add(file);
        foreach (var rule in sheet.Rules.Where(rule => rule.Kind == CssRuleKind.Import))
        {
            if (LocalUrl.Parse(rule.Url!.Value) is not { IsFromRoot: false } local)
                continue;
            var at = sheet.At(rule.Url.Token);
            var (target, _, isRefused) = Find(file, rule.Url, local, isImport: true, at);
            if (target is null && !isRefused)
                Fail(Problems.StyleImportNotFound(at, rule.Url.Written, NearestBeside(file, local.Path)));
            else if (target is not null && Load(target, at) is { } imported)
                node.Imports[rule] = imported;
        }
        _chain.RemoveAt(_chain.Count - 1);
        return node;
    }

    private void Link(StyleNode node, CssUrl url)
    {
        if (LocalUrl.Parse(url.Value) is not { IsFromRoot: false } local)
            return;
        var at = node.Sheet.At(url.Token);
        var from = url.Property is null ? node.File : UserOf(url.Property, at) ?? node.File;
        var (target, reading, isRefused) = Find(from, url, local, isImport: false, at);
        var expected = reading.From(from.Path.Folder);
        if (target is null && !isRefused)
            _context.Diagnostics.Add(Problems.BrokenLink(at, url.Written, expected?.Value ?? local.Path, NearestBeside(from, local.Path)));
        else if (target is not null && target.Path.Equals(expected) && target.Path.Value != expected.Value)
            _context.Diagnostics.Add(Problems.LinkInOtherCase(at, url.Written, target.Path));
        node.Links.Add(new(url, reading, from.Path, target is null ? null : target.Copy ?? SiteFile.Copy(target.Path, target.File, _context.Files)));
    }

    /// <summary>A URL in a custom property is resolved from the sheet that has the <c>var()</c>.</summary>
    private StyleFile? UserOf(string property, Location at)
    {
        var users = Nodes.Where(node => node.Sheet.Uses(property)).DistinctBy(node => node.File.Path.Folder).ToList();
        if (users.Count > 1)
            _context.Diagnostics.Add(Problems.UrlInSharedProperty(at, property));
        return users is [var only] ? only.File : null;
    }

    private (StyleFile? Target, LocalUrl Reading, bool IsRefused) Find(StyleFile from, CssUrl url, LocalUrl local, bool isImport, Location at)
    {
        foreach (var reading in Readings(url, local))
        {
            var target = _sources.Find(from, reading.Path, isImport, _context.Files, at, out var isRefused);
            if (isRefused)
                Fail(Problems.StyleFileOutOfReach(at, url.Written));
            if (target is not null || isRefused)
                return (target, reading, isRefused);
        }
        return (null, local, false);
    }

    private string? NearestBeside(StyleFile sheet, string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var entries = _context.Files.FindFolder(DiskPath.Parent(sheet.File), folder + ".") is { } found ? _context.Files.List(found) : [];
        return Spelling.Nearest(path[folder.Length..], entries.Where(entry => entry.Path != sheet.File).Select(entry => entry.Name)) is { } name ? folder + name : null;
    }
}
