using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;

namespace TsModules.Build.Engine.Compilation;

/// <summary>Turns the compiler's messages into diagnostics at the user's own places. It runs for cached units too.</summary>
internal sealed class MessageReporter(SourcePlan plan, BuildContext context)
{
    private readonly HiddenNames _hidden = new(plan);

    public void Report(Unit unit)
    {
        if (unit.Result is not { Messages.Length: > 0 } result)
            return;
        var files = unit.Scripts.Concat(unit.Sets.Concat(unit.Visible).SelectMany(set => set.Typings)).DistinctBy(file => file.Path).ToDictionary(file => file.Path);
        foreach (var message in MessageRules.Concerning(result))
        {
            var file = message.Kind == MessagePlace.Source ? files[message.Place] : null;
            if (file is not null && result.IsChecked && MessageRules.IsNoise(message, file, unit.Config))
                continue;
            var problem = Problems.FromCompiler(file?.Source.Text.At(message.Position) ?? Elsewhere(message, unit), message.Code, message.Text);
            if (!result.IsChecked && !MessageRules.IsHarmlessSyntax(message.Code))
                context.Diagnostics.Add(problem);
            else if (message.Kind == MessagePlace.Option)
                context.Diagnostics.Add(problem with { CanSuppress = true });
            else if (file?.Source is { Module: not null } source && _hidden.Find(source, message) is var (name, home))
                ReportHidden(problem, source, name, home);
            else
                context.AddTypeError(problem);
            if (MessageRules.IsHarmlessSyntax(message.Code) && !result.IsChecked && context.Options.TypeCheck != TypeCheck.Off && context.Options.NoWarn.Contains(problem.Code, StringComparer.OrdinalIgnoreCase))
                context.Diagnostics.Add(Problems.TypesNotChecked(problem.Location, unit.Module.Name));
        }
    }

    private static Location Elsewhere(CompilerMessage message, Unit unit) => message.Kind == MessagePlace.Package
        ? new(DiskPath.Combine(unit.Module.Project.Directory, message.Place), message.Position, 1)
        : unit.Options.Find(option => option.Name == message.Place)?.Origin ?? new(unit.Module.Manifest.File, 1, 1);

    private void ReportHidden(Diagnostic original, SourceFile file, string name, SourceFile home)
    {
        var (module, owner) = (file.Module!, home.Module!);
        var problem = module.MayUse(owner)
            ? Problems.ScriptNotListed(original.Location, name, home.Name, owner.Name)
            : SourceChecks.MissingDependency(original.Location, $"'{name}'", module, owner);

        // Code of a module that is not loaded fails in the browser, whatever the types say.
        if (!module.MayUse(owner) && home is { Kind: not SourceKind.Typings, Outline.HasValues: true })
            context.Diagnostics.Add(problem);
        else if (!context.Diagnostics.IsSilenced(original))
            context.AddTypeError(problem);
    }
}
