using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Linking;

/// <summary>Makes the edits that fit a script to its loader: the <c>define</c> around it, its ids, and its <c>import()</c> and <c>require([…])</c> calls.</summary>
internal sealed class ScriptWrapper
{
    /// <summary>Fetches an id and gives it back, as <c>require.load</c> does in our loader.</summary>
    private const string LoadWithRequireJs = "(function (id) { return new Promise(function (resolve, reject) { require([id], function () { resolve(id); }, reject); }); })";

    private readonly TextEdits _edits = new();
    private readonly string _code;
    private readonly Linkage _script;
    private readonly LinkForm _form;

    private ScriptWrapper(string code, Linkage script, LinkForm form) => (_code, _script, _form) = (code, script, form);

    private ScriptFacts Facts => _script.Facts;

    /// <summary>A wrapped module has a <c>require</c> of its own, and RequireJS has a global one.</summary>
    private string Require => _script.IsWrapped || _form != LinkForm.Loader ? "require" : $"tsModules.require({JsonText.Quote(_script.Id)})";

    public static string Define(LinkForm form) => form == LinkForm.Loader ? "tsModules.define" : "define";

    public static TextEdits EditsFor(string code, Linkage script, LinkForm form)
    {
        var wrapper = new ScriptWrapper(code, script, form);
        wrapper.Open();
        wrapper.RewriteCalls();
        wrapper.Close();
        return wrapper._edits;
    }

    /// <summary>Ids stay as they are written where the user's own RequireJS configuration may count on that.</summary>
    public static string Spell(Link link, Linkage script, LinkForm form)
    {
        var isRelative = ImportResolver.IsRelative(link.Written[(link.Written.IndexOf('!', StringComparison.Ordinal) + 1)..]);
        var staysAsWritten = form switch
        {
            LinkForm.Loader => false,
            _ when link.Library is not null || script.Role == ScriptRole.Global => !isRelative || (form == LinkForm.Amd && script.Role != ScriptRole.Global),
            _ => form == LinkForm.Amd,
        };
        return staysAsWritten ? link.Written : link.Id;
    }

    private string Spell(Link link) => Spell(link, _script, _form);

    private IEnumerable<string> StaticIds() => _script.Links.Values.Where(link => link.IsStatic).Select(Spell).Distinct();

    private bool UsesNodeGlobals() => _script.Role == ScriptRole.CommonJs && Facts.UsesNodeGlobals;

    private void Open()
    {
        if (_script.Role == ScriptRole.Umd && _form == LinkForm.Loader)
            _edits.Insert(0, "(function (define) {\n");
        if (UsesNodeGlobals())
            _edits.Insert(0, "(function (global, process) {\n");
        if (!_script.IsWrapped)
            return;
        string[] own = _script.Role == ScriptRole.Compiled ? ["require", "exports"] : ["require", "exports", "module"];
        var directives = _script.AmdDependencies.OrderBy(dependency => dependency.Parameter is null).ToList();

        // Our loader runs an import where the code asks for it, which keeps the order of ES modules, circles included.
        IEnumerable<string> ids = [.. own, .. directives.Select(dependency => Spell(dependency.Link)), .. _form == LinkForm.Loader ? [] : StaticIds()];
        var parameters = own.Concat(directives.Select(dependency => dependency.Parameter).OfType<string>());
        var name = _form == LinkForm.Amd && !_script.IsNamed ? "" : JsonText.Quote(_script.Id) + ", ";
        _edits.Insert(0, $"{Define(_form)}({name}{JsonText.Array(ids)}, {(_script.IsAsync ? "async " : "")}function ({string.Join(", ", parameters)}) {{\n");
    }

    private void Close()
    {
        if (_script.Role == ScriptRole.Compiled)
        {
            Facts.LateImports.ForEach(import => _edits.Move(import.Start, import.End, Facts.CodeStart));

            // There is no 'module' parameter, because the code may declare that name itself.
            if (Facts.ExportAssignment is { } target)
                Replace(target, "return exports");
        }
        var end = (_script.IsWrapped ? "});\n" : "") + (UsesNodeGlobals() ? "})(self, { env: { NODE_ENV: \"production\" } });\n" : "")
            + (_script.Role == ScriptRole.Umd && _form == LinkForm.Loader ? "}).call(this, tsModules.define);\n" : "");
        if (end.Length > 0)
            _edits.Insert(_code.Length, (_code.EndsWith('\n') ? "" : "\n") + end);
    }

    private void RewriteCalls()
    {
        foreach (var use in Facts.Ids)
        {
            if (_script.Links.TryGetValue(use.Text, out var link) && Spell(link) != use.Text)
                Replace(use.At, JsonText.Quote(Spell(link)));
        }
        _edits.Add(_script.Edits);
        Facts.DynamicImports.FindAll(import => !_script.Edits.Any(edit => edit.Start == import.Head.Start)).ForEach(RewriteImport);
        if (_form == LinkForm.Loader && !_script.IsWrapped && !_script.KeepsRequire)
            Facts.GlobalRequires.ForEach(callee => Replace(callee, Require));

        // In a bundle, or as a plain script, an anonymous define would be an error.
        if (_script.Role == ScriptRole.Global && _form != LinkForm.Loader && Facts.Defines.Exists(define => define.Name is null))
            Facts.DefineTests.ForEach(test => Replace(test, "\"undefined\""));
        if (_script.Role is ScriptRole.Amd or ScriptRole.Umd)
            Facts.Defines.ForEach(RewriteDefine);
    }

    private void RewriteDefine(DefineCall define)
    {
        if (_form == LinkForm.Amd)
            return;
        if (_script.Role == ScriptRole.Amd && _form == LinkForm.Loader)
            Replace(define.Callee, Define(_form));
        if (define.Name is null)
            _edits.Insert(define.Arguments, JsonText.Quote(_script.Id) + ", ");

        // RequireJS finds the ids of function (require) {} in the function's text, where a minifier renames 'require'.
        if (define.Factory is { } factory && _form == LinkForm.AmdBundle)
            _edits.Insert(factory, JsonText.Array(["require", "exports", "module", .. StaticIds()]) + ", ");
    }

    private void RewriteImport(DynamicImport import)
    {
        var link = import.Id is null ? null : _script.Links.GetValueOrDefault(import.Id);
        var load = _form == LinkForm.Loader ? Require + ".load" : LoadWithRequireJs;
        if (import.Require is not { } require)
        {
            if (link is not null)
                Replace(import.Head, $"(function (id) {{ return {load}(id).then(function () {{ return {Require}(id); }}); }})", mayStartStatement: true);
        }
        else if (import.Id is not null && LibraryLocator.IsUrl(import.Id))
        {
            Replace(import.Whole, $"import({JsonText.Quote(import.Id)})");
        }
        else
        {
            Replace(import.Head, load);
            Replace(require, Require);
            if (import.EmptyArguments is { } at)
                _edits.Insert(at, JsonText.Quote(link is null ? import.Id ?? "" : Spell(link)));
        }
    }

    /// <param name="mayStartStatement">The text starts with a bracket, which would continue a line before it that lacks its semicolon.</param>
    private void Replace(Extent extent, string text, bool mayStartStatement = false) => _edits.Replace(extent.Start, extent.End, mayStartStatement ? "Object" + text : text);
}
