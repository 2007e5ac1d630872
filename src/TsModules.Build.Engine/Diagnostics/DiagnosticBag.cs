namespace TsModules.Build.Engine.Diagnostics;

/// <summary>Collects a build's diagnostics from any thread, once each, without those that <c>NoWarn</c> names.</summary>
internal sealed class DiagnosticBag(IEnumerable<string>? noWarn = null)
{
    private readonly HashSet<string> _noWarn = new(noWarn ?? [], StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Diagnostic> _items = [];
    private int _errorCount;

    public bool HasErrors => ErrorCount > 0;

    public int ErrorCount => Volatile.Read(ref _errorCount);

    /// <summary>Picks, among diagnostics that can be silenced, those that are another project's to report under its own settings.</summary>
    public Func<Diagnostic, bool> IsForeign { get; init; } = _ => false;

    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.CanSuppress && (_noWarn.Contains(diagnostic.Code) || IsForeign(diagnostic)))
            return;
        lock (_items)
            _items.Add(diagnostic);
        if (diagnostic.Severity == Severity.Error)
            Interlocked.Increment(ref _errorCount);
    }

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
