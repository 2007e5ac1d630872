using Acornima;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Minifies with NUglify, and repairs and tries again until the <see cref="Guard"/> accepts the result.</summary>
internal static class ScriptMinifier
{
    private const string Unreadable = "NUglify cannot read it";
    private const string Invalid = "NUglify made invalid JavaScript of it";
    private const string Changed = "NUglify's version of it could behave differently";

    /// <summary>Every attempt reads the whole script, so a long one gets fewer.</summary>
    private const int CharactersForAllAttempts = 16_000_000;
    private const int FewestAttempts = 6;
    private const int MostAttempts = 200;

    /// <summary>NUglify's later errors often only follow from its first, so the early attempts heed just that one.</summary>
    private const int CarefulAttempts = 3;

    /// <exception cref="ParseErrorException">The text is not valid JavaScript.</exception>
    /// <exception cref="InsufficientExecutionStackException">It is nested deeper than <see cref="Limits.TreeDepth"/>.</exception>
    public static MinifiedScript Minify(string code, MinifyOptions options) => Workers.Run(() => Repair(new(code, options)));

    private static MinifiedScript Repair(ParsedScript input)
    {
        var repairs = new Repairs(input);
        repairs.Hide(input.Variables.DeepPlaces, "it is nested too deeply for NUglify to be quick");
        var attempts = Math.Clamp(CharactersForAllAttempts / (input.Code.Length + 1), FewestAttempts, MostAttempts);
        for (var attempt = 1; !repairs.IsHidden(input.Tree); attempt++)
        {
            if (attempt > attempts)
                repairs.Hide([-1], "NUglify failed in too many places");
            else if (Attempt(input, repairs, heedsAllErrors: attempt > CarefulAttempts) is { } minified)
                return minified;
        }

        var safe = new ParsedScript(Terminated(SafeForm.Of(input.Tree, input)), input.Options);
        var guard = new Guard(input, safe);
        return guard.Accepts ? Finish(input, safe, guard, repairs) : throw new InvalidOperationException("Removing comments and white space changed a script.");
    }

    /// <returns>Null after adding to <paramref name="repairs"/>.</returns>
    private static MinifiedScript? Attempt(ParsedScript input, Repairs repairs, bool heedsAllErrors)
    {
        var run = new NUglifyRun(Masking.Apply(input, repairs), repairs.KeptDeclarations(), input.Variables.Globals);
        Guard? guard = null;
        var invalidAt = -1;
        if (run.Code is not null)
        {
            try
            {
                var output = new ParsedScript(Terminated(run.Code), input.Options);
                guard = new Guard(input, output);
                if (guard.Accepts && output.Comments.Count == 0)
                    return Finish(input, output, guard, repairs);
            }
            catch (ParseErrorException exception)
            {
                invalidAt = run.InputOffset(exception.Error.Index);
            }
        }

        if (guard is { Changes: [] } && repairs.KeepNames(guard.NameClashes.Select(clash => clash.Name)))
            return null;
        if (run.Errors.Count > 0 && guard is not { Changes: [] })
            repairs.Hide(heedsAllErrors ? run.Errors : run.Errors[..1], Unreadable);
        else if (guard is null)
            repairs.Hide([invalidAt], run.Code is null ? Unreadable : Invalid);
        else
            repairs.Hide(guard.Changes.Count > 0 ? guard.Changes : guard.NameClashes.Select(clash => clash.Offset).DefaultIfEmpty(-1), Changed);
        return null;
    }

    private static string Terminated(string code) => code is "" or [.., ';'] ? code : code + ";";

    private static MinifiedScript Finish(ParsedScript input, ParsedScript output, Guard guard, Repairs repairs)
    {
        var licensed = LicenceComments.Restore(input, output.Code, guard);
        var result = licensed.Text.Length == output.Code.Length ? output : new(licensed.Text, input.Options);
        return new(result.Code, licensed.Map, repairs.Fallbacks(), result.Tree);
    }
}
