using System.Text.RegularExpressions;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;

namespace TsModules.Build.Engine.Compilation;

/// <summary>Finds where a name that the compiler missed is declared, out of the sight of the file that uses it.</summary>
internal sealed partial class HiddenNames(SourcePlan plan)
{
    private ILookup<string, SourceFile> Homes => field ??= plan.Graph.Modules.SelectMany(module => plan.Modules[module].AllFiles).Distinct()
        .Where(file => file is { Module: not null, Outline.IsExternal: false }).SelectMany(file => file.Outline.Declared.Select(name => (name, file))).ToLookup(entry => entry.name, entry => entry.file);

    public (string Name, SourceFile Home)? Find(SourceFile file, CompilerMessage message)
    {
        var chain = Chain().Match(file.Text.Text, message.Position).Value.Split('.');
        var scopes = message.Code switch
        {
            2304 or 2503 or 2552 or 2581 or 2592 or 2708 or 2833 => file.Outline.Namespaces.OrderByDescending(name => name.Length).Select(name => name + ".").Append(""),
            2339 or 2551 or 2694 or 2724 when Owner().Match(message.Text) is { Success: true } owner =>
                Homes.Select(name => name.Key).Where(name => $".{name}".EndsWith($".{owner.Groups["name"].Value}", StringComparison.Ordinal)).Select(name => name + "."),
            _ => [],
        };

        // Many modules add to one namespace, so the longest declared part of the name tells best which is meant.
        var candidates = scopes.ToList();
        for (var length = chain.Length; length > 0; length--)
        {
            foreach (var name in candidates.Select(scope => scope + string.Join('.', chain[..length])))
            {
                if (Homes[name].Any() && Homes[name].All(home => home != file && IsHidden(home, file)))
                    return (name, Homes[name].First());
            }
        }
        return null;
    }

    [GeneratedRegex(@"\G[\w$]+(?:\.[\w$]+)*")]
    private static partial Regex Chain();

    [GeneratedRegex(@"(?:type 'typeof |^Namespace '|^')(?<name>[\w$.]+)'")]
    private static partial Regex Owner();

    private bool IsHidden(SourceFile home, SourceFile from) => !from.Module!.MayUse(home.Module!) || plan.Modules[home.Module!].Alone.Contains(home);
}
