namespace TsModules.Build.Engine.Diagnostics;

internal static partial class Problems
{
    public static Diagnostic GlobalDeclaredTwice(Location at, string name, Location first) =>
        Error("TSM3150", at, $"'{name}' is already declared at {first}. Scripts share one global scope, where a let, const or class cannot have the name of another declaration, so a browser would refuse this file. Rename one of them, or move it into a namespace or function.");
}
