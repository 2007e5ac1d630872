using TsModules.Build.Engine.Bundling.Ordering.Tracing;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Puts what is wrong with an order into words.</summary>
internal sealed class Explanations(SiteTraces site, OrderRequest module)
{
    public Diagnostic Conflict(List<Link> links)
    {
        var (first, last) = (links[0].Script, links[^1].After);
        var throws = links.TrueForAll(link => link.Cause!.Throws);
        var steps = string.Join("; ", links.Select(link => $"'{link.Script.Source.Name}' needs '{link.After.Source.Name}', because {Detail(link.Cause!)}"));
        if (first == last && links[0].Cause!.OnlyPasses)
            return Problems.PassesUndefined(Locate(site.Locate(first, links[0].Cause!.Need)), links[0].Cause!.Need.Path, steps);
        if (first == last)
            return Problems.LoadCycle(Locate(Outermost(site.Locate(first, links[0].Cause!.Need))), [.. links.Select(link => link.Script.Source.Name)], steps, throws);
        var (at, cause) = (first.Source.NamedAt ?? module.Manifest, links.Count == 1 ? Detail(links[0].Cause!) : steps);
        return throws ? Problems.RunsTooEarly(at, first.Source.Name, last.Source.Name, cause) : Problems.ReadsTooEarly(at, first.Source.Name, last.Source.Name, cause);
    }

    public Diagnostic MissingDependency(Requirement requirement)
    {
        var owner = requirement.Providers[0].Module;
        var at = Locate(Outermost(site.Locate(requirement.Script, requirement.Need)));
        return Problems.NeedsOtherModule(at, module.Module, owner, Detail(requirement), isCircular: site.Visible[owner].Contains(module.Module));
    }

    private static Location Locate(CodePlace place) => place.Script.Source.Locate(place.Offset);

    private static CodePlace Outermost(CodePlace place) => place.Caller is null ? place : Outermost(place.Caller);

    private string Detail(Requirement requirement)
    {
        var place = site.Locate(requirement.Script, requirement.Need);
        List<string> calls = [];
        for (var inner = place; inner.Caller is not null; inner = inner.Caller)
            calls.Insert(0, inner.Function!);
        var at = Locate(place);
        return $"{Describe(requirement.Need, "it", calls)} while it loads ({Path.GetFileName(at.File)}, line {at.Line})";
    }

    public static string Describe(Need need, string script, List<string> calls)
    {
        var path = PseudoPaths.Display(need.Path);
        var chain = string.Concat(calls.Select(call => $"calls {call}, which "));
        var extends = $"{(need.Subject is null or "" ? "a class" : $"class {need.Subject}")} extends {path[(path.LastIndexOf('.') + 1)..]}";
        return need.Use switch
        {
            Use.Extends => calls.Count == 0 ? extends : $"{script} {chain[..^"which ".Length]}where {extends}",
            Use.Calls => $"{script} {chain}calls {path}",
            Use.Creates => $"{script} {chain}calls new {path}",
            Use.Assigns => $"{script} {chain}assigns to {path}",
            _ => $"{script} {chain}reads {path}",
        };
    }
}
