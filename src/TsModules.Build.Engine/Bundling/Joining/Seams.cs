namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>What a script's neighbours in a bundle ask of it.</summary>
/// <param name="IsFirst">Whether nothing runs before it, so that hoisting does no harm.</param>
/// <param name="IsProbed">Whether a global must not exist before its script runs.</param>
/// <param name="IsDeclaredLater">Whether a later <c>let</c>, <c>const</c> or <c>class</c> would hide a global that may be used before it.</param>
internal sealed record BundlePlace(bool IsBundleStrict, bool IsFirst, Func<string, bool> IsProbed, Func<string, bool> IsDeclaredLater);

/// <summary>Changes a minified script so that it does in a bundle what it did alone.</summary>
internal static class Seams
{
    public const string UseStrict = "\"use strict\";";

    /// <summary>A function declaration replaces these properties of the window, where an assignment would call their setter or be ignored.</summary>
    private static readonly HashSet<string> WindowAccessors =
    [
        "caches", "closed", "cookieStore", "crashReport", "credentialless", "crossOriginIsolated", "crypto", "customElements",
        "documentPictureInPicture", "fence", "frameElement", "history", "indexedDB", "isSecureContext", "launchQueue", "localStorage", "name",
        "navigator", "orientation", "originAgentCluster", "sessionStorage", "sharedStorage", "speechSynthesis", "status", "styleMedia", "trustedTypes",
    ];

    /// <param name="runner">As <see cref="BundleFences.RunnerOf"/>.</param>
    public static MappedText Fit(ScriptOutline script, BundlePlace place, string? runner)
    {
        var edits = new TextEdits();
        edits.Add(script.Trimming);
        var isWrapped = script.IsStrict && !place.IsBundleStrict;
        var isAssigned = isWrapped || !place.IsFirst || runner is not null;
        var vars = script.Names.Where(name => name.Kind is GlobalKind.Var or GlobalKind.Function).Select(name => name.Name).Distinct().ToList();
        var isUndeclared = isWrapped || vars.Exists(name => place.IsProbed(name));
        if (isUndeclared)
        {
            edits.Add(script.Undeclaring);
            Declare(vars, script, place, edits);
        }
        foreach (var function in script.Functions.Where(function => place.IsProbed(function.Name) || (isAssigned && IsWindowAccessor(function.Name))))
            edits.Insert(script.Start, DefineProperty(function.Name));
        if (isAssigned && script.Functions.Length > 0)
            AssignFunctions(script, isWrapped ? StrictWrapping.Open : isUndeclared ? "" : "var ", isWrapped ? StrictWrapping.Close : ";", edits);
        edits.Add(runner is null ? [] : Fence.Named(script.Fence.Before, runner));
        edits.Add(isWrapped ? script.Wrapping : []);
        edits.Add(runner is null ? [] : Fence.Named(script.Fence.After, runner));
        foreach (var use in script.Uses.Where(use => place.IsDeclaredLater(use.Name)))
            edits.Add(use.Mentions.Select(mention => new TextEdit(mention.Start, mention.End, AroundDeadZone(use.Name, mention.Kind))));
        return edits.Apply(script.Code);
    }

    private static void Declare(List<string> names, ScriptOutline script, BundlePlace place, TextEdits edits)
    {
        if (names.Exists(name => !place.IsProbed(name)))
            edits.Insert(script.Start, $"var {string.Join(',', names.Where(name => !place.IsProbed(name)))};");
        foreach (var name in names.Where(place.IsProbed).Except(script.Functions.Select(function => function.Name)))
            edits.Insert(script.Start, $"Object.hasOwnProperty.call(this,{JsonText.Quote(name)})||{DefineProperty(name)}");
    }

    /// <summary>
    /// A declaration would take effect when the bundle starts. Even if no earlier script here names the function, one
    /// may call code elsewhere that does, so each becomes an assignment where its own script starts.
    /// </summary>
    private static void AssignFunctions(ScriptOutline script, string open, string close, TextEdits edits)
    {
        foreach (var function in script.Functions)
        {
            edits.Insert(script.Start, $"{open}{function.Name}=");
            edits.Move(function.Start, function.End, script.Start);
            open = ",";
        }
        edits.Insert(script.Start, close);
        edits.Add(script.Functions.SelectMany(function => function.Edits));
    }

    private static bool IsWindowAccessor(string name) =>
        WindowAccessors.Contains(name) || (name is ['o', 'n', _, ..] && !name.AsSpan().ContainsAnyExceptInRange('a', 'z'));

    private static string DefineProperty(string name) => $"Object.defineProperty(this,{JsonText.Quote(name)},{{writable:!0,enumerable:!0,configurable:!1}});";

    /// <summary>
    /// A bundle's <c>let</c>, <c>const</c> and <c>class</c> names throw from its start until their declarations run.
    /// This stands for the variable once it is there, and until then for the window's property, as the bare name did.
    /// </summary>
    private static string AroundDeadZone(string name, MentionKind kind)
    {
        var (value, error, property) = (name + "_", name + "$", "globalThis." + name);
        var isMissing = $"!({JsonText.Quote(name)}in globalThis)";
        var getter = $"get v(){{try{{return {name}}}catch({error}){{{(kind == MentionKind.Typeof ? "" : $"if({isMissing})throw {error};")}return {property}}}}}";

        // Only sloppy code may create a global by assigning to it. The inner function finds the mode of the code around it.
        var setter = $",set v({value}){{try{{{name}}}catch({error}){{if({isMissing}&&function(){{return!this}}())throw {error};{property}={value};return}}{name}={value}}}";
        var reference = $"({{{getter}{(kind is MentionKind.Typeof or MentionKind.Callee ? "" : setter)}}}).v";
        return kind switch
        {
            MentionKind.Callee => $"(0,{reference})",
            MentionKind.Shorthand => $"{name}:{reference}",
            _ => reference,
        };
    }
}
