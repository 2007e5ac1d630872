using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Hosting;

/// <summary>A build from a request file, as MSBuild and the development server run it.</summary>
/// <param name="Request">Null when the request itself has errors.</param>
/// <param name="RequestFiles">Those that could be read, the site's first.</param>
/// <param name="Result">Its inputs include the request files and the folders that were searched for manifests.</param>
internal sealed record HostedBuild(BuildRequest? Request, IReadOnlyList<RequestFile> RequestFiles, BuildResult Result)
{
    /// <param name="memory">The development server's. With it, the build also reports for the referenced projects, which nothing else builds then.</param>
    public static HostedBuild Run(HostPaths paths, CacheMemory? memory = null, CancellationToken cancellation = default)
    {
        var diagnostics = new DiagnosticBag();
        var files = new InputFiles(diagnostics);
        var reader = new RequestReader(files, diagnostics, reportForReferences: memory is not null);
        if (reader.Read(paths) is not { } request)
            return new(null, reader.Requests, new(diagnostics.ToList(), [], files.Observations, []));
        SharedOutput.Claim(reader.Requests[0], reader.Requests.Skip(1));
        var result = SiteBuilder.Build(request, memory, cancellation);
        result = result with { Inputs = [.. files.Observations.Union(result.Inputs)] };
        if (reader.Requests[0].Property("WebAssets") == "true" && SiteItems.NoWebAssets(request.OutputDirectory, result.Outputs).ToList() is [_, ..] names)
            result = result with { Diagnostics = [.. result.Diagnostics, Problems.NoWebAsset(paths.ProjectFile, names)] };
        if (result.Succeeded)
            BuildStamp.Write(paths, request.OutputDirectory, result with { Diagnostics = [.. result.Diagnostics.Where(problem => request.ReferenceOf(problem) is null || memory is null)] });
        return new(request, reader.Requests, result);
    }
}
