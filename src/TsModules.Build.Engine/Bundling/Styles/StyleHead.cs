namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>The rules that CSS allows only at the top of a file, gathered from all of a module's sheets.</summary>
internal sealed class StyleHead
{
    private readonly DiagnosticBag _diagnostics;
    private readonly StyleGraph _graph;
    private readonly List<string> _layerOrders = [];
    private readonly List<string> _imports = [];
    private readonly Dictionary<string, (string Uri, string Rule)> _namespaces = [];
    private int _layerOrdersBeforeImports;
    private int _sheets;
    private long _characters;

    public StyleHead(StyleGraph graph, DiagnosticBag diagnostics)
    {
        (_graph, _diagnostics) = (graph, diagnostics);
        graph.Roots.ForEach(root => Visit(root, ImportConditions.None));
    }

    /// <summary>The remote imports, after the layer orders that were declared before them.</summary>
    public string Imports => string.Concat(_layerOrders.Take(_layerOrdersBeforeImports).Concat(_imports));

    public string Namespaces => string.Concat(_namespaces.Values.Select(entry => entry.Rule));

    /// <summary>Whether a remote import moves up past other sheets. That changes the cascade, so the per-source files must do the same.</summary>
    public bool MovesImports { get; private set; }

    public bool HasErrors { get; private set; }

    private static string Text(StyleNode node, CssRule rule) => new CssMinifier(node.Sheet.Tokens, new Dictionary<int, string>()).Minify([rule]).Text;

    private void Fail(Diagnostic problem)
    {
        HasErrors = true;
        _diagnostics.Add(problem);
    }

    /// <param name="outer">Null when the conditions around this sheet cannot be written as those of one import.</param>
    private void Visit(StyleNode node, ImportConditions? outer)
    {
        if (++_sheets > Limits.ModuleStyleImports)
            Fail(Problems.StylesOverLimit(new(_graph.Roots[0].File.File), Limits.ModuleStyleImports, "sheets and imports"));
        else if ((_characters += node.Sheet.Source.Text.Length) > Limits.ModuleStyleCharacters)
            Fail(Problems.StylesOverLimit(new(_graph.Roots[0].File.File), Limits.ModuleStyleCharacters, "characters"));
        else
            node.Sheet.Rules.ForEach(rule => Visit(node, rule, outer));
    }

    private void Visit(StyleNode node, CssRule rule, ImportConditions? outer)
    {
        if (rule.Kind == CssRuleKind.LayerOrder && outer == ImportConditions.None)
            _layerOrders.Add(Text(node, rule));
        else if (rule.Kind == CssRuleKind.Namespace)
            AddNamespace(node, rule);
        else if (node.IsRemoteImport(rule))
            AddImport(node, rule, outer is null ? null : rule.Conditions.Within(outer));
        else if (rule.Kind == CssRuleKind.Import)
            Visit(node.Imports[rule], outer is null ? null : rule.Conditions.Within(outer));
    }

    private void AddImport(StyleNode node, CssRule rule, ImportConditions? conditions)
    {
        if (conditions is null)
            Fail(Problems.RemoteImportConditions(node.Sheet.At(rule.Statement.Start)));
        _imports.Add($"@import {node.Sheet.Tokens.Span(rule.Url!.Token)}{conditions};");
        _layerOrdersBeforeImports = _layerOrders.Count;
        MovesImports |= _sheets > 1;
    }

    private void AddNamespace(StyleNode node, CssRule rule)
    {
        var tokens = node.Sheet.Tokens;
        var second = tokens.SkipBlanks(rule.Statement.Start + 1, rule.Statement.Stop);
        var prefix = tokens[second].Kind == CssKind.Word ? tokens.Span(second).ToString() : "";
        _namespaces.TryAdd(prefix, (rule.Url!.Value, Text(node, rule)));
        if (_namespaces[prefix].Uri != rule.Url.Value || (prefix.Length == 0 && _graph.Nodes.Skip(1).Any()))
            Fail(Problems.StyleNamespaceClash(node.Sheet.At(rule.Statement.Start)));
    }
}
