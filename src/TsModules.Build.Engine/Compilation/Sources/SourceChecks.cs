using TsModules.Build.Engine.Compilation.Syntax;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>The mistakes that show before anything is compiled. Ids that only the running code uses are checked when it is linked.</summary>
internal sealed class SourceChecks(SourcePlan plan, BuildContext context)
{
    /// <summary>An error, unless the user's own RequireJS configuration may give the id a meaning.</summary>
    public static Diagnostic Unresolved(SourcePlan plan, SourceFile file, string id, Location at, BuildOptions options)
    {
        var path = id[(id.IndexOf('!', StringComparison.Ordinal) + 1)..];
        if (!ImportResolver.IsRelative(path) && options.RequireJs is not null)
            return Problems.LeftToRequireJs(at, id, plan.Resolver.Nearest(file, id));
        if (plan.Graph.ByName(id) is { } module)
            return Problems.ModuleHasNoMain(at, module.Name);
        return id.EndsWith(".css", StringComparison.OrdinalIgnoreCase) && path == id
            ? Problems.ImportsStyleSheet(at, id)
            : Problems.UnresolvedImport(at, id, path == id ? plan.Resolver.Nearest(file, id) : null);
    }

    public static Diagnostic MissingDependency(Location at, string what, Module from, Module owner) =>
        Problems.MissingDependency(at, what, from.Name, owner.Name, wouldBeCycle: owner.Loaded.Contains(from));

    public void Run()
    {
        foreach (var sources in plan.Modules.Values)
        {
            var scripts = sources.Scripts.Concat(sources.Alone).ToList();
            foreach (var twins in scripts.GroupBy(file => file.Name, StringComparer.OrdinalIgnoreCase).Where(group => group.Skip(1).Any()))
                context.Diagnostics.Add(Problems.SameOutput(new(twins.Last().Path, 1, 1), twins.Select(file => Path.GetFileName(file.Path))));
            foreach (var file in scripts.Where(file => file.Kind == SourceKind.TypeScript))
            {
                if (file.Outline.WrappingNamespace is var (name, start))
                    context.Diagnostics.Add(Problems.NeedlessNamespace(file.Text.At(start), name));
                foreach (var specifier in file.Outline.Specifiers.Where(specifier => specifier.IsTyped))
                    Check(file, specifier);
            }
        }
        var named = plan.Modules.Values.SelectMany(sources => sources.Scripts).Where(file => file.LoadId != file.Id);
        foreach (var twins in named.GroupBy(file => file.LoadId).Where(group => group.Skip(1).Any()))
            context.Diagnostics.Add(Problems.DuplicateAmdName(new(twins.Last().Path, 1, 1), twins.Key, twins.First().Id));
    }

    private static bool Matches(string pattern, string id) => pattern.Split('*', 2) is [var prefix, var suffix]
        ? id.StartsWith(prefix, StringComparison.Ordinal) && id.EndsWith(suffix, StringComparison.Ordinal)
        : pattern == id;

    private void Check(SourceFile file, Specifier specifier)
    {
        var (target, at, module) = (file.Imports[specifier.Text], file.Text.At(specifier.Start), file.Module!);
        if (target.Source is { Module: { } owner } && !module.MayUse(owner))
            context.Diagnostics.Add(MissingDependency(at, $"'{specifier.Text}'", module, owner));
        else if (target == ImportTarget.Nothing && !LibraryLocator.IsUrl(specifier.Text) && !IsDeclared(specifier.Text, module))
            context.Diagnostics.Add(Unresolved(plan, file, specifier.Text, at, context.Options));
    }

    /// <summary>An import of types alone needs nothing but a <c>declare module</c>, which a package's typings may hold as well.</summary>
    private bool IsDeclared(string id, Module module) => plan.Modules.Values.Where(sources => module.MayUse(sources.Module)).Any(sources =>
        sources.AllFiles.Any(file => !file.Outline.IsExternal && file.Outline.AmbientModules.Exists(pattern => Matches(pattern, id)))
        || (!ImportResolver.IsRelative(id) && sources.PackageTypings.Any(file => context.Files.ReadText(file) is { } text
            && OutlineReader.Read(text.Text, allowJsx: false).AmbientModules.Exists(pattern => Matches(pattern, id)))));
}
