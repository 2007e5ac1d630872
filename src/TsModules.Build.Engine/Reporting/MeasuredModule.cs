using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Reporting;

/// <param name="Index">Its place in load order, which also names it in the page's links.</param>
internal sealed record MeasuredModule(ReportedModule Module, int Index, MeasuredFiles Scripts, MeasuredFiles Styles, MeasuredFiles Alone)
{
    /// <summary>What a browser fetches for the module itself.</summary>
    public Size Size => Scripts.Total + Styles.Total;

    public int SourceCount => Scripts.Sources.Count + Styles.Sources.Count + Alone.Sources.Count;

    public static MeasuredModule Of(ReportedModule module, int index, BuildCache cache) =>
        new(module, index, new(module.Scripts, cache), new(module.Styles, cache), new(module.Alone, cache));
}
