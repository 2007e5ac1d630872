using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Binds each identifier of a script to its <see cref="Variable"/>, and finds the names that a program can observe.</summary>
internal sealed class Variables
{
    /// <summary>NUglify's time grows with the square of a tree's depth.</summary>
    private const int DeepLevel = 2500;

    private readonly List<Reference> _references = [];
    private readonly List<Reference> _hoistedFunctions = [];
    private readonly List<Reference> _hoistedVars = [];
    private readonly bool _keepParameters;
    private int _depth;

    private Variables(bool keepParameters) => _keepParameters = keepParameters;

    private enum Role
    {
        Target,
        Var,
        Lexical,
        Parameter,
    }

    public int Count { get; private set; }

    public List<Identifier> Declarations { get; } = [];

    /// <summary>The names that the script uses and does not declare.</summary>
    public List<string> Globals { get; } = [];

    /// <summary>The offsets at which the tree gets too deep to be worth minifying, as in a very long <c>else if</c> chain.</summary>
    public List<int> DeepPlaces { get; } = [];

    /// <exception cref="InsufficientExecutionStackException">The tree is too deep for the walks that follow.</exception>
    public static Variables Resolve(Program program, bool keepParameters)
    {
        var variables = new Variables(keepParameters);
        var top = new Scope(null, holdsVars: true);
        if (program is Script)
            top.KeepVisibleNames();
        variables.VisitChildren(program, top);
        variables.BindReferences();
        return variables;
    }

    /// <summary>Whether this is a <c>const</c> that nothing can try to assign, so that <c>let</c> means the same.</summary>
    public static bool CanBeLet(VariableDeclaration declaration) =>
        declaration.UserData is List<Identifier> constants && constants.TrueForAll(name => name.UserData is Variable { IsAssigned: false, Scope.KeepsNames: false });

    /// <summary>Whether it names a variable that was declared before.</summary>
    public static bool Redeclares(VariableDeclaration declaration)
    {
        foreach (var declarator in declaration.Declarations)
        {
            if (declarator.Id.UserData is Variable variable && variable.DeclaredAt != declarator.Id.Start)
                return true;
        }
        return false;
    }

    private static bool IsAnonymousFunction(Node? value) =>
        value is ArrowFunctionExpression or FunctionExpression { Id: null } or ClassExpression { Id: null };

    private void BindReferences()
    {
        var undeclared = new Scope(null, holdsVars: true);
        foreach (var (name, scope, keepsName, isAssigned) in _references)
        {
            var variable = scope.Find(name.Name) ?? undeclared.Own(name.Name);
            if (variable is null)
            {
                undeclared.Add(variable = new(name.Name, Count++, null));
                Globals.Add(name.Name);
            }
            variable.IsAssigned |= isAssigned;
            if (keepsName)
                variable.KeepsName = true;
            name.UserData = variable;
        }

        // In catch (e) { var e = 1; } one identifier declares one variable and assigns another.
        foreach (var (name, scope, _, _) in _hoistedVars)
        {
            if (scope.Find(name.Name) != name.UserData)
                KeepAllNamed(name.Name, scope);
        }

        // In sloppy code a function in a block is also a var of the function around it, unless another variable has its name.
        foreach (var (name, scope, _, _) in _hoistedFunctions)
            KeepAllNamed(name.Name, scope);
    }

    private static void KeepAllNamed(string name, Scope innermost)
    {
        for (var scope = innermost; scope is not null; scope = scope.Parent)
            scope.Own(name)?.KeepsName = true;
    }

    private void Descend()
    {
        if (++_depth > Limits.TreeDepth + Limits.SyntaxDepth)
            throw new InsufficientExecutionStackException();
    }

    private void Visit(Node? node, Scope scope)
    {
        Descend();
        if (_depth == DeepLevel && node is not null)
            DeepPlaces.Add(node.Start);
        switch (node?.Type)
        {
            case null or NodeType.Literal or NodeType.ThisExpression or NodeType.BreakStatement or NodeType.ContinueStatement or NodeType.MetaProperty or NodeType.ExportAllDeclaration:
                break;
            case NodeType.Identifier:
                _references.Add(new((Identifier)node, scope));
                break;
            case NodeType.MemberExpression:
                var member = (MemberExpression)node;
                Visit(member.Object, scope);
                Visit(member.Computed ? member.Property : null, scope);
                break;
            case NodeType.Property or NodeType.MethodDefinition or NodeType.PropertyDefinition:
                var property = (IProperty)node;
                Visit(property.Computed ? property.Key : null, scope);
                Visit(property.Value, scope);
                break;
            case NodeType.IfStatement when node is IfStatement { Consequent: FunctionDeclaration } or IfStatement { Alternate: FunctionDeclaration }:
                foreach (var child in node.ChildNodes)
                    Visit(child, child is FunctionDeclaration ? new(scope, holdsVars: false) : scope);
                break;
            case NodeType.LabeledStatement:
                Visit(((LabeledStatement)node).Body, scope);
                break;
            case NodeType.VariableDeclaration:
                VisitDeclaration((VariableDeclaration)node, scope, exported: false);
                break;
            case NodeType.AssignmentExpression:
                var assignment = (AssignmentExpression)node;
                Bind(assignment.Left, scope, Role.Target, IsAnonymousFunction(assignment.Right));
                Visit(assignment.Right, scope);
                break;
            case NodeType.UpdateExpression:
                Bind(((UpdateExpression)node).Argument, scope, Role.Target, keepsName: false);
                break;
            case NodeType.ForInStatement or NodeType.ForOfStatement:
                scope = new(scope, holdsVars: false);
                var target = (node as ForInStatement)?.Left ?? ((ForOfStatement)node).Left;
                foreach (var child in node.ChildNodes)
                {
                    if (child == target)
                        Bind(child, scope, Role.Target, keepsName: false);
                    else
                        Visit(child, scope);
                }
                break;
            case NodeType.FunctionDeclaration or NodeType.FunctionExpression or NodeType.ArrowFunctionExpression:
                VisitFunction((IFunction)node, scope);
                break;
            case NodeType.ClassDeclaration or NodeType.ClassExpression:
                var type = (IClass)node;
                scope = node is ClassExpression ? new(scope, holdsVars: false) : scope;
                Bind(type.Id, scope, Role.Lexical, keepsName: true);
                Visit(type.SuperClass, scope);
                Visit(type.Body, scope);
                break;
            case NodeType.BlockStatement or NodeType.ForStatement or NodeType.StaticBlock:
                VisitChildren(node, new(scope, holdsVars: node is StaticBlock));
                break;
            case NodeType.SwitchStatement:
                var choice = (SwitchStatement)node;
                Visit(choice.Discriminant, scope);
                scope = new(scope, holdsVars: false);
                foreach (var branch in choice.Cases)
                    VisitChildren(branch, scope);
                break;
            case NodeType.CatchClause:
                var handler = (CatchClause)node;
                scope = new(scope, holdsVars: false);
                Bind(handler.Param, scope, Role.Lexical, keepsName: false);
                Visit(handler.Body, scope);
                break;
            case NodeType.WithStatement:
            case NodeType.CallExpression when ((CallExpression)node).Callee is Identifier { Name: "eval" }:
                scope.KeepVisibleNames();
                VisitChildren(node, scope);
                break;
            case NodeType.ImportDeclaration:
                foreach (var specifier in ((ImportDeclaration)node).Specifiers)
                    Bind(specifier.Local, scope, Role.Lexical, keepsName: true);
                break;
            case NodeType.ExportNamedDeclaration:
                VisitExport((ExportNamedDeclaration)node, scope);
                break;
            default:
                VisitChildren(node, scope);
                break;
        }
        _depth--;
    }

    private void VisitChildren(Node node, Scope scope)
    {
        foreach (var child in node.ChildNodes)
            Visit(child, scope);
    }

    private void VisitExport(ExportNamedDeclaration export, Scope scope)
    {
        if (export.Declaration is VariableDeclaration declaration)
            VisitDeclaration(declaration, scope, exported: true);
        else
            Visit(export.Declaration, scope);
        foreach (var specifier in export.Specifiers)
            Bind(export.Source is null ? specifier.Local : null, scope, Role.Target, keepsName: true);
    }

    private void VisitDeclaration(VariableDeclaration declaration, Scope scope, bool exported)
    {
        var names = new List<Identifier>();
        foreach (var declarator in declaration.Declarations)
        {
            var first = Declarations.Count;
            Bind(declarator.Id, scope, declaration.Kind == VariableDeclarationKind.Var ? Role.Var : Role.Lexical, IsAnonymousFunction(declarator.Init));
            for (var i = first; i < Declarations.Count; i++)
            {
                if (((Variable)Declarations[i].UserData!).Scope == scope)
                    names.Add(Declarations[i]);
            }
            Visit(declarator.Init, scope);
        }
        if (declaration.Kind == VariableDeclarationKind.Const)
            declaration.UserData = names;
        for (var i = 0; exported && i < names.Count; i++)
            ((Variable)names[i].UserData!).KeepsName = true;
    }

    private void VisitFunction(IFunction function, Scope scope)
    {
        if (function.Id is { } name)
        {
            if (function is FunctionExpression)
                scope = new(scope, holdsVars: false);
            else if (scope.VarScope != scope)
                _hoistedFunctions.Add(new(name, scope));
            Bind(name, scope, Role.Lexical, keepsName: true);
        }

        // Default values cannot see the variables of the body.
        var parameters = new Scope(scope, holdsVars: true);
        foreach (var parameter in function.Params)
            Bind(parameter, parameters, Role.Parameter, keepsName: false);
        if (function.Body is FunctionBody body)
            VisitChildren(body, new(parameters, holdsVars: true) { IsFunctionBody = true });
        else
            Visit(function.Body, parameters);
    }

    private void Bind(Node? pattern, Scope scope, Role role, bool keepsName)
    {
        Descend();
        switch (pattern)
        {
            case Identifier name when role == Role.Target:
                _references.Add(new(name, scope, keepsName, IsAssigned: true));
                break;
            case Identifier name:
                Declare(name, scope, role, keepsName);
                break;
            case AssignmentPattern withDefault:
                Bind(withDefault.Left, scope, role, IsAnonymousFunction(withDefault.Right));
                Visit(withDefault.Right, scope);
                break;
            case Property property:
                Visit(property.Computed ? property.Key : null, scope);
                Bind(property.Value, scope, role, keepsName: false);
                break;
            case ArrayPattern or ObjectPattern or RestElement:
                foreach (var element in pattern.ChildNodes)
                    Bind(element, scope, role, keepsName: false);
                break;
            default:
                Visit(pattern, scope);
                break;
        }
        _depth--;
    }

    private void Declare(Identifier name, Scope scope, Role role, bool keepsName)
    {
        var home = role == Role.Var ? scope.VarScope : scope;
        if (home != scope)
            _hoistedVars.Add(new(name, scope));

        // A var that repeats a parameter starts with the parameter's value, so the two must share a name.
        var variable = home.Own(name.Name) ?? (home.IsFunctionBody ? home.Parent!.Own(name.Name) : null);
        if (variable is null)
            home.Add(variable = new(name.Name, Count++, home) { DeclaredAt = name.Start });

        // RequireJS and Prototype.js look for these parameters in a function's text.
        if (keepsName || name.Name is "arguments" or "eval" or "__proto__" || (role == Role.Parameter && (_keepParameters || name.Name is "require" or "exports" or "module" or "$super")))
            variable.KeepsName = true;
        name.UserData = variable;
        Declarations.Add(name);
    }

    private sealed record Reference(Identifier Name, Scope Scope, bool KeepsName = false, bool IsAssigned = false);
}
