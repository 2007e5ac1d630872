namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// Follows a site's request file to those of its references and to the packed projects that they restored. All is read
/// through <see cref="InputFiles"/>, so a changed property, item, reference or manifest counts as a changed input.
/// </summary>
/// <param name="reportForReferences">Whether the referenced projects go unbuilt, as under the development server.</param>
internal sealed class RequestReader(InputFiles files, DiagnosticBag diagnostics, bool reportForReferences = false)
{
    private readonly List<ProjectInput> _projects = [];
    private readonly Dictionary<string, RequestFile?> _requests = new(DiskPath.Comparer);
    private readonly Queue<RequestFile> _pending = new();
    private readonly PackedProjects _packages = new(files, diagnostics);

    /// <summary>The request files that were read, the site's first.</summary>
    public IReadOnlyList<RequestFile> Requests => [.. _requests.Values.OfType<RequestFile>()];

    /// <summary>Null when there are errors.</summary>
    public BuildRequest? Read(HostPaths paths)
    {
        if (Open(paths.RequestFile, paths.ProjectFile) is not { } site)
            return null;
        var options = new RequestOptions(site, diagnostics);
        options.CheckSwitches();

        // Breadth first: as in NuGet, the version of a package nearest to the site wins.
        while (_pending.TryDequeue(out var request))
            Add(request);
        var build = new BuildRequest([.. _projects, .. _packages.All], options.Read(), SharedOutput.FolderFor(site, files), site.StateDirectory, paths.CompilerPackage);
        return diagnostics.HasErrors ? null : build;
    }

    private RequestFile? Open(string path, string project)
    {
        if (!_requests.TryGetValue(path, out var request) && (request = _requests[path] = RequestFile.Read(path, project, files, diagnostics)) is not null)
            _pending.Enqueue(request);
        return request;
    }

    private void Add(RequestFile request)
    {
        // Two references may lead to one project, each under another target framework.
        if (_projects.Exists(project => DiskPath.Comparer.Equals(project.Directory, request.Directory)))
            return;
        var references = request[Protocol.Reference].Select(entry => Open(request.Resolve(entry[0]), request.Resolve(entry[1]))?.Directory).OfType<string>();
        _projects.Add(new(Path.GetFileNameWithoutExtension(request.ProjectFile), request.Directory, ManifestDiscovery.Find(request, files, diagnostics))
        {
            Assets = [.. request[Protocol.Asset].Select(entry => new AssetInput(request.Resolve(entry[0]), entry[1]))],
            References = [.. references.Concat(_packages.Add(RestoredPackages.Of(request, files, diagnostics))).Distinct(DiskPath.Comparer)],
            Compiler = request.PathOf(Protocol.Compiler),
            CacheDirectory = request.PathOf(Protocol.Cache),
            ReportAs = reportForReferences ? new RequestOptions(request, diagnostics).Read() : null,
        });
    }
}
