namespace TsModules.Build.Engine.Manifests;

/// <summary>Which project references which. A project wins a clash with any that it references.</summary>
internal sealed class ProjectGraph
{
    private readonly Dictionary<string, List<ProjectInput>> _seenFrom = new(DiskPath.Comparer);

    public ProjectGraph(IReadOnlyList<ProjectInput> projects)
    {
        Site = projects[0];
        var byDirectory = projects.DistinctBy(project => project.Directory, DiskPath.Comparer).ToDictionary(project => project.Directory, DiskPath.Comparer);
        foreach (var project in byDirectory.Values)
        {
            var seen = _seenFrom[project.Directory] = [project];
            for (var i = 0; i < seen.Count; i++)
                seen.AddRange([.. seen[i].References.Select(byDirectory.GetValueOrDefault).OfType<ProjectInput>().Except(seen)]);
        }
        _seenFrom[Site.Directory] = [.. byDirectory.Values];

        // A project sees more than any that it references, so this puts it first, in an order that no path decides.
        var sizes = _seenFrom.ToDictionary(pair => pair.Key, pair => pair.Value.Count + (pair.Key == Site.Directory ? 1 : 0), DiskPath.Comparer);
        foreach (var seen in _seenFrom.Values)
            seen.Sort((a, b) => sizes[b.Directory] != sizes[a.Directory] ? sizes[b.Directory] - sizes[a.Directory] : string.CompareOrdinal(a.Name, b.Name));
    }

    public ProjectInput Site { get; }

    /// <summary>Every project, each before those that it references.</summary>
    public IReadOnlyList<ProjectInput> All => SeenFrom(Site);

    /// <summary>The project, then all that it references, transitively, each before those that it references.</summary>
    public IReadOnlyList<ProjectInput> SeenFrom(ProjectInput project) => _seenFrom[project.Directory];

    /// <summary>Whether <paramref name="project"/> references <paramref name="other"/>, directly or not.</summary>
    public bool Overrides(ProjectInput project, ProjectInput other) => project != other && SeenFrom(project).Contains(other);
}
