using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine;

/// <summary>The pipeline: manifests, compile, bundle, pages, site.</summary>
internal static class SiteBuilder
{
    /// <exception cref="OperationCanceledException">The build was cancelled.</exception>
    public static BuildResult Build(BuildRequest request, CacheMemory? memory = null, CancellationToken cancellation = default) => Workers.Run(() =>
    {
        var diagnostics = new DiagnosticBag(request.Options.NoWarn);
        using var cache = new BuildCache(memory: memory);
        var context = new BuildContext(request.Options, new InputFiles(diagnostics), diagnostics, cache, cancellation);
        IReadOnlyList<string> outputs = [];
        if (OutputFolder.Check(request, [], diagnostics))
        {
            var content = new SiteContent(StaticFiles.Collect(new ProjectGraph(request.Projects), [], context), diagnostics);
            outputs = SiteWriter.Write(request, content.Files, context);
        }
        return new BuildResult(diagnostics.ToList(), outputs, context.Files.Observations, []);
    });
}
