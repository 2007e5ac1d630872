namespace TsModules.Build.Benchmarks.Sites;

internal enum Style
{
    Namespaces,

    /// <summary>Namespaces written <c>module A.B {}</c>.</summary>
    Keyword,
    External,
}

/// <summary>The shape of a generated site: its domains form a binary tree, and so do the classes of each domain.</summary>
internal sealed record Site(Style Style, int Size)
{
    public IEnumerable<Domain> Domains => Enumerable.Range(0, Size).Select(index => new Domain(index));

    /// <summary>In an order that loads.</summary>
    public IEnumerable<SourceFile> Files => Domains.SelectMany(domain => domain.Files);

    public override string ToString() => $"{Size} domains of {Style switch { Style.Namespaces => "namespaces", Style.Keyword => "`module A.B {}`", _ => "external modules" }}";
}

internal sealed record Domain(int Index)
{
    public const int FileCount = 20;

    public string Name => $"D{Index}";

    public Domain? Parent => Index == 0 ? null : new((Index - 1) / 2);

    public IEnumerable<Domain> Ancestors => Parent is { } parent ? parent.Ancestors.Append(parent) : [];

    public IEnumerable<SourceFile> Files => Enumerable.Range(0, FileCount).Select(index => new SourceFile(this, index));
}

/// <summary>A file with one class. Base classes get the later names, so that the order of a folder's files does not load.</summary>
internal sealed record SourceFile(Domain Domain, int Index)
{
    public string Name => $"Item{Domain.FileCount - Index:00}";

    /// <summary>Without the extension.</summary>
    public string Path => $"modules/{Domain.Name}/{Name}";

    public SourceFile? Base => Index > 0 ? new(Domain, (Index - 1) / 2) : Domain.Parent is { } parent ? new(parent, Domain.Index % 3) : null;

    /// <summary>A string in one of its methods, by which its code is found in a site. An edit changes the revision.</summary>
    public string Marker(int revision) => $"marker:{Domain.Name}:{Name}:{revision};";
}
