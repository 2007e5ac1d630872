using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Pages;
using TsModules.Build.Engine.Reporting;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine;

/// <summary>The pipeline: manifests, compile, bundle, pages, site. A stage with errors is the last, and only the last stage writes to the site.</summary>
internal static class SiteBuilder
{
    /// <exception cref="OperationCanceledException">The build was cancelled.</exception>
    public static BuildResult Build(BuildRequest request, CacheMemory? memory = null, CancellationToken cancellation = default) => Workers.Run(() =>
    {
        var diagnostics = new DiagnosticBag(request.Options.NoWarn) { OwnerOf = request.ReferenceOf };
        var files = new InputFiles(diagnostics);
        (IReadOnlyList<string> Outputs, IReadOnlyList<string> Summary) site = ([], []);
        var directory = request.Site.CacheDirectory;
        try
        {
            using var turn = directory is null ? null : FolderLock.Take(directory, cancellation);
            using var cache = new BuildCache(directory, request.Projects.Skip(1).Select(project => project.CacheDirectory).OfType<string>(), memory);
            site = Run(request, new(request.Options, files, diagnostics, cache, cancellation)) ?? site;
            if (!diagnostics.HasErrors)
                cache.Trim();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException && directory is not null)
        {
            diagnostics.Add(Problems.WorkFolderUnusable(directory, exception.Message));
        }
        return new BuildResult(diagnostics.ToList(), site.Outputs, files.Observations, site.Summary);
    });

    /// <summary>The manifests stage, and the choice of each module's files. Null when the manifests have errors.</summary>
    public static PlannedSite? Plan(BuildRequest request, BuildContext context)
    {
        var projects = new ProjectGraph(request.Projects);
        var modules = ModuleFinder.Find(projects, context);
        var folders = modules.Select(module => new ModuleFolder(module.Project, module.Directory, module.SiteFolder)).ToList();
        if (request.Options is { RequireJs: not null, Format: ModuleFormat.Esm })
            context.Diagnostics.Add(Problems.RequireJsWithEsm());
        if (!OutputFolder.Check(request, folders, context.Diagnostics))
            return null;
        var staticFiles = StaticFiles.Collect(projects, folders, context);
        var (settings, packages) = (new LibrarySettings(projects, modules, context.Diagnostics), new NodePackages(context));
        var libraries = new LibraryCatalog(settings, new(projects, settings, staticFiles, packages, context), context);
        var graph = new ModuleGraph(projects, modules, libraries, context.Diagnostics);
        return context.Diagnostics.HasErrors ? null : new(SourcePlanner.Plan(graph, packages, staticFiles, context), packages, folders, staticFiles);
    }

    private static (IReadOnlyList<string> Outputs, IReadOnlyList<string> Summary)? Run(BuildRequest request, BuildContext context)
    {
        if (Plan(request, context) is not { } plan)
            return null;
        CompiledSite? compiled = null;
        Workers.Together(() => compiled = SiteCompiler.Compile(plan.Sources, plan.Packages, request, context), () => WarmUp.Run(request.Options));
        if (compiled is null)
            return null;
        var content = new SiteContent(plan.StaticFiles, context.Diagnostics);
        if (new SiteBundler(plan.Folders, plan.StaticFiles, content, context).Bundle(compiled) is not { } site)
            return null;

        // The report tells why a budget is broken, so it is written even then. Nothing reads it, so it takes the idle core.
        BundleSizes.CheckBudgets(site, context);
        var isOverBudget = context.Diagnostics.HasErrors;
        (IReadOnlyList<string> Outputs, IReadOnlyList<string> Summary)? written = null;
        var report = "";
        Workers.Together(
            () => written = isOverBudget ? ([], []) : Write(site, content, request, context),
            () => report = BuildReport.Write(site, plan.Sources, content, request.StateDirectory, context));
        return written is var (outputs, summary) ? (outputs, [.. summary, report]) : null;
    }

    private static (IReadOnlyList<string> Outputs, IReadOnlyList<string> Summary)? Write(BundledSite site, SiteContent content, BuildRequest request, BuildContext context)
    {
        var pages = SitePages.Add(site, content, context);
        if (context.Diagnostics.HasErrors)
            return null;

        LinkChecker.Check(content, context);
        foreach (var twin in request.Options.Compress ? Compression.Twins(content.Files, context) : [])
            content.Add(twin);
        content.Add(SiteManifest.Of(site, content.Files));
        var files = content.Files;
        var summary = BundleSizes.Summary(site, pages, files, request.OutputDirectory, context);
        var outputs = context.Diagnostics.HasErrors ? [] : SiteWriter.Write(request, files, context);
        return context.Diagnostics.HasErrors ? null : (outputs, [.. summary, context.Work.Summary]);
    }
}

/// <summary>What the site is made from.</summary>
internal sealed record PlannedSite(SourcePlan Sources, NodePackages Packages, IReadOnlyList<ModuleFolder> Folders, IReadOnlyDictionary<SitePath, StaticFile> StaticFiles);
