namespace TsModules.Build.Engine;

/// <summary>Where the build refuses an input rather than run out of time, memory or stack.</summary>
internal static class Limits
{
    public const int TextFileBytes = 32 * 1024 * 1024;
    public const int JsonDepth = 64;
    public const int FolderDepth = 64;
    public const int Modules = 5000;

    /// <summary>Open brackets in a script or style sheet.</summary>
    public const int SyntaxDepth = 500;

    /// <summary>Levels of a script's syntax tree, where a chain such as <c>a + b + c</c> adds one for each operator.</summary>
    public const int TreeDepth = 20_000;

    /// <summary>Operators in one expression or type of a source, outside its brackets.</summary>
    public const int ExpressionOperators = 40_000;

    public const int StyleImportDepth = 64;

    /// <summary>Characters of a module's style sheets, where one that is imported twice counts twice.</summary>
    public const int ModuleStyleCharacters = 64 * 1024 * 1024;

    public const int ModuleStyleImports = 10_000;

    public const int TemplateRecursion = 100;
    public const int TemplateLoopSteps = 1_000_000;

    /// <summary>Statements and expressions evaluated for one page.</summary>
    public const int TemplateSteps = 20_000_000;

    /// <summary>Levels of a template's syntax tree.</summary>
    public const int TemplateDepth = 1000;

    public const int PageCharacters = 64 * 1024 * 1024;

    /// <summary>With more modules, the build report has no picture.</summary>
    public const int PicturedModules = 1000;
}
