namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>A piece, or a helper that it is the first to need, with the text that opens or closes a scope around it.</summary>
internal sealed record BundlePart(int Piece, ScriptOutline Outline, bool IsHelper = false, bool IsModuleHelper = false, string Before = "", string After = "");

/// <summary>Puts the compiler's helpers back among the pieces, each as seldom as is safe.</summary>
internal sealed class BundleLayout
{
    private readonly List<BundlePart> _parts = [];
    private readonly Dictionary<string, string> _globalHelpers = [];

    /// <summary>The helpers of the function that the latest modules stand in, and the globals that those modules use.</summary>
    private readonly Dictionary<string, string> _scopeHelpers = [];
    private readonly HashSet<string> _scopeGlobals = [];

    public static List<BundlePart> Arrange(MinifiedPiece[] pieces, Func<CompilerHelper, ScriptOutline> outlineOf)
    {
        var layout = new BundleLayout();
        foreach (var (index, piece) in pieces.Index())
        {
            if (piece.Outline.IsDefinition && !piece.Helpers.Any(helper => helper.IsGlobal))
                layout.AddModule(index, piece, outlineOf);
            else if (piece is { Outline.IsEmpty: true, Helpers: [] })
                layout._parts.Add(new(index, piece.Outline));
            else
                layout.AddScript(index, piece, outlineOf);
        }
        layout.CloseScope();
        return layout._parts;
    }

    /// <summary>A global helper keeps the value that it has, so a repeat does nothing unless a script has changed it.</summary>
    private void AddScript(int index, MinifiedPiece piece, Func<CompilerHelper, ScriptOutline> outlineOf)
    {
        CloseScope();
        foreach (var helper in piece.Helpers)
        {
            if (_globalHelpers.GetValueOrDefault(helper.Name) != helper.Statement)
                _parts.Add(new(index, outlineOf(helper), IsHelper: true));
            _globalHelpers[helper.Name] = helper.Statement;
        }
        _parts.Add(new(index, piece.Outline));
        foreach (var name in piece.Outline.Names.Select(name => name.Name).Concat(piece.Outline.Uses.Where(use => use.IsAssigned).Select(use => use.Name)))
            _globalHelpers.Remove(name);
    }

    /// <summary>Modules in a row share one function that holds their helpers, as long as they agree on what each name means.</summary>
    private void AddModule(int index, MinifiedPiece piece, Func<CompilerHelper, ScriptOutline> outlineOf)
    {
        var globals = piece.Helpers.Select(outlineOf).Append(piece.Outline).SelectMany(outline => outline.Uses)
            .Where(use => use.Mentions.Count > 0).Select(use => use.Name).Except(piece.Helpers.Select(helper => helper.Name)).ToList();
        if (globals.Exists(_scopeHelpers.ContainsKey)
            || piece.Helpers.Any(helper => _scopeGlobals.Contains(helper.Name) || _scopeHelpers.GetValueOrDefault(helper.Name, helper.Statement) != helper.Statement))
            CloseScope();
        foreach (var helper in piece.Helpers)
        {
            if (_scopeHelpers.TryAdd(helper.Name, helper.Statement))
                _parts.Add(new(index, outlineOf(helper), IsHelper: true, IsModuleHelper: true, Before: _scopeHelpers.Count == 1 ? "!function(){" : ""));
        }
        if (_scopeHelpers.Count > 0)
            _scopeGlobals.UnionWith(globals);
        _parts.Add(new(index, piece.Outline));
    }

    private void CloseScope()
    {
        // With the window as this, a helper would take a global script's helper in place of its own.
        if (_scopeHelpers.Count > 0)
            _parts[^1] = _parts[^1] with { After = "}.call({});" };
        _scopeHelpers.Clear();
        _scopeGlobals.Clear();
    }
}
