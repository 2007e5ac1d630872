using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Making functions, object literals and classes.
internal sealed partial class Interpreter
{
    private FunctionObject MakeFunction(IFunction code)
    {
        Capture(code);
        return new(_region, code, _scope) { Name = code.Id?.Name };
    }

    /// <summary>A closure may be called from code that is not followed, and change the variables around it.</summary>
    private void Capture(IFunction? code)
    {
        if (_view is null && code is not null)
            _made.Add(code);
        for (var scope = _scope; scope is { HasEscaped: false } && Owns(scope); scope = scope.Parent)
            scope.HasEscaped = true;
    }

    private HeapObject MakeObject(ObjectExpression literal)
    {
        var made = new HeapObject(_region);
        foreach (var part in literal.Properties)
        {
            if (part is Property property)
                AddMember(made, KeyOf(property.Key, property.Computed), property.Kind, Evaluate(property.Value), property.Value is IFunction);
            else
                CopyMembers(made, Evaluate(((SpreadElement)part).Argument));
        }
        return made;
    }

    private void AddMember(HeapObject holder, string? name, PropertyKind kind, Value value, bool isMethod, string? className = null)
    {
        if (isMethod && value is FunctionObject method)
            (method.Holder, method.Name) = (holder, className is null ? method.Name ?? name : $"{className}.{name}");
        if (name is null)
        {
            holder.HasEscaped = true;
            return;
        }
        var other = Own(holder, name) as Accessor;
        Store(holder, name, kind switch
        {
            PropertyKind.Get => new Accessor(value, other?.Setter),
            PropertyKind.Set => new Accessor(other?.Getter, value),
            _ => value,
        });
    }

    private void CopyMembers(Value target, Value source)
    {
        if (Resolve(source) is not HeapObject found || found is Pending or ArrayObject)
        {
            Set(target, null, Value.Unknown);
            return;
        }
        foreach (var name in Keys(found))
            Set(target, name, Get(found, name));
    }

    private FunctionObject MakeClass(IClass code)
    {
        var decorators = code.Decorators.Select(decorator => Evaluate(decorator.Expression)).ToList();
        var parent = code.SuperClass is null ? null : Evaluate(code.SuperClass);
        var outer = EnterScope();
        var constructor = code.Body.Body.OfType<MethodDefinition>().FirstOrDefault(method => method.Kind == PropertyKind.Constructor)?.Value;
        Capture(constructor);
        var prototype = new HeapObject(_region);
        var type = new FunctionObject(_region, constructor, _scope) { Class = code, Name = code.Id?.Name, Holder = prototype };
        Store(type, "prototype", prototype);
        Store(prototype, "constructor", type);
        if (code.Id is not null)
            Store(_scope, code.Id.Name, type);
        if (parent is not null)
            Inherit(type, prototype, parent);

        foreach (var element in code.Body.Body)
        {
            if (element is MethodDefinition { Kind: not PropertyKind.Constructor } method)
                AddMember(method.Static ? type : prototype, KeyOf(method.Key, method.Computed), method.Kind, MakeFunction(method.Value), isMethod: true, type.Name);
            else if (element is ClassProperty { Computed: true, Static: false } field)
                Evaluate(field.Key);
            foreach (var decorator in element.ChildNodes.OfType<Decorator>())
                Call(Evaluate(decorator.Expression), Value.Unknown, [Value.Unknown, Value.Unknown]);
        }
        decorators.ForEach(decorator => Call(decorator, Value.Unknown, [type, Value.Unknown]));
        RunInitialisers(type, type, isStatic: true);
        _scope = outer;
        return type;
    }

    /// <summary>Links a class to its base without looking the base up, so that its trace outlives edits to the base.</summary>
    private void Inherit(FunctionObject type, HeapObject prototype, Value parent)
    {
        if (parent is GlobalPath path)
            Require(path, Urgency.Throws, Use.Extends, type.Name ?? "");
        type.Prototype = parent;
        prototype.Prototype = parent is GlobalPath { IsFull: false } known ? known["prototype"] : Get(parent, "prototype");
    }

    private void RunInitialisers(FunctionObject type, Value self, bool isStatic)
    {
        var outer = _scope;
        var method = new FunctionObject(_region, null, type.Scope) { Holder = isStatic ? type : type.Holder };
        _scope = new(_region, type.Scope, type.Scope.Script) { Function = method, Members = new() { ["this"] = self } };
        foreach (var element in type.Class!.Body.Body)
        {
            if (element is ClassProperty field and not MethodDefinition && field.Static == isStatic)
            {
                var name = field.Computed && !isStatic ? null : KeyOf(field.Key, field.Computed);
                Set(self, name, field.Value is null ? Constant.Undefined : Evaluate(field.Value));
            }
            else if (element is StaticBlock block && isStatic)
            {
                var around = EnterScope();
                RunBody(block, block.Body);
                _scope = around;
            }
        }
        _scope = outer;
    }

    /// <summary>The function that <c>super</c> belongs to.</summary>
    private FunctionObject? CurrentMethod()
    {
        var scope = _scope;
        while (scope is not null && scope.Function is null or { Code: ArrowFunctionExpression })
            scope = scope.Parent;
        return scope?.Function;
    }
}
