using System.Collections.Concurrent;

namespace TsModules.Build.Engine;

/// <summary>What one build had to do, because no cache of this project or of those that it references had it.</summary>
internal sealed class WorkDone
{
    private readonly ConcurrentDictionary<string, bool> _compiled = [];
    private int _minified;

    /// <summary>For the build log.</summary>
    public string Summary => $"  This build compiled {_compiled.Count} of the modules, and minified {_minified} of the bundles.";

    public void AddCompiled(IEnumerable<string> modules)
    {
        foreach (var module in modules)
            _compiled[module] = true;
    }

    public void AddMinified() => Interlocked.Increment(ref _minified);
}
