namespace TsModules.Build.Engine.Diagnostics;

/// <summary>Collects a build's diagnostics from any thread, once each, without those that <c>NoWarn</c> names.</summary>
internal sealed class DiagnosticBag(IEnumerable<string>? noWarn = null)
{
    private readonly HashSet<string> _noWarn = new(noWarn ?? [], StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Diagnostic> _items = [];
    private int _errorCount;

    public bool HasErrors => ErrorCount > 0;

    public int ErrorCount => Volatile.Read(ref _errorCount);

    /// <summary>The referenced project whose settings count for a diagnostic, if they are not the site's.</summary>
    public Func<Diagnostic, ProjectInput?> OwnerOf { get; init; } = _ => null;

    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.CanSuppress && IsSilenced(diagnostic))
            return;
        lock (_items)
            _items.Add(diagnostic);
        if (diagnostic.Severity == Severity.Error)
            Interlocked.Increment(ref _errorCount);
    }

    public bool IsSilenced(Diagnostic diagnostic) => OwnerOf(diagnostic) is { } owner
        ? owner.ReportAs?.NoWarn.Contains(diagnostic.Code, StringComparer.OrdinalIgnoreCase) ?? true
        : _noWarn.Contains(diagnostic.Code);

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
            Add(diagnostic);
    }

    /// <summary>In the order of their places, so that the log does not depend on thread timing.</summary>
    public IReadOnlyList<Diagnostic> ToList()
    {
        lock (_items)
        {
            return [.. _items.OrderBy(d => d.Location.File, StringComparer.Ordinal).ThenBy(d => d.Location.Line)
                .ThenBy(d => d.Location.Column).ThenBy(d => d.Code + d.Text, StringComparer.Ordinal)];
        }
    }
}
