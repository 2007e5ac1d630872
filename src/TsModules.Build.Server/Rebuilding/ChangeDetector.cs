namespace TsModules.Build.Server.Rebuilding;

/// <summary>Finds the observations that no longer hold, and reads again only what may have changed since it last looked.</summary>
internal sealed class ChangeDetector
{
    /// <summary>The coarsest step of a file system's clock. Within it, a second write may leave the date as it was.</summary>
    private static readonly long ClockStep = TimeSpan.FromSeconds(2).Ticks;

    private Dictionary<Observation, FileState> _confirmed = [];

    /// <param name="touched">Paths that the system reported, which are read again whatever their dates say.</param>
    public List<Observation> Find(IEnumerable<Observation> observations, IReadOnlySet<string> touched)
    {
        var (files, now) = (new InputFiles(new DiagnosticBag()), DateTime.UtcNow.Ticks);
        var (changed, confirmed) = (new List<Observation>(), new Dictionary<Observation, FileState>(_confirmed.Count));

        // All states are taken before anything is read, so a write in between shows as a new state the next time.
        foreach (var (seen, state) in observations.Select(seen => (seen, FileState.Of(Subject(seen)))).ToList())
        {
            var isKnown = _confirmed.TryGetValue(seen, out var known) && known == state && !touched.Contains(Subject(seen));
            if (!isKnown && !files.StillHolds(seen))
                changed.Add(seen);
            else if (!state.IsLink && Math.Abs(now - state.Ticks) > ClockStep)
                confirmed[seen] = state;
        }
        _confirmed = confirmed;
        return changed;
    }

    private static string Subject(Observation seen) => seen.Kind == ObservationKind.Lookup ? DiskPath.Parent(seen.Path) : seen.Path;
}
