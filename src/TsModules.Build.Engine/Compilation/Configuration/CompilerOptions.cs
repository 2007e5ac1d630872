using TsModules.Build.Engine.Compilation.Running;

namespace TsModules.Build.Engine.Compilation.Configuration;

/// <summary>One line of a generated project's <c>compilerOptions</c>, and where the user wrote it, if they did.</summary>
internal sealed record CompilerOption(string Name, string Json, Location? Origin = null);

/// <summary>Translates a user's options, of any TypeScript version, into those that we compile with.</summary>
internal static class CompilerOptions
{
    // The build decides where files go, how ids resolve and what form modules take, or does these options' work itself.
    private static readonly HashSet<string> Ours = new(StringComparer.OrdinalIgnoreCase)
    {
        "out", "outFile", "outDir", "rootDir", "rootDirs", "declaration", "declarationDir", "declarationMap", "emitDeclarationOnly", "composite",
        "incremental", "tsBuildInfoFile", "noEmit", "noEmitOnError", "noCheck", "sourceMap", "inlineSourceMap", "inlineSources", "sourceRoot", "mapRoot",
        "emitBOM", "newLine", "charset", "locale", "pretty", "watch", "preserveWatchOutput", "diagnostics", "extendedDiagnostics", "listFiles",
        "listEmittedFiles", "explainFiles", "traceResolution", "generateTrace", "generateCpuProfile", "plugins", "module", "moduleResolution",
        "moduleDetection", "moduleSuffixes", "baseUrl", "paths", "types", "typeRoots", "noResolve", "resolveJsonModule", "esModuleInterop",
        "allowSyntheticDefaultImports", "allowImportingTsExtensions", "rewriteRelativeImportExtensions", "isolatedModules", "isolatedDeclarations",
        "verbatimModuleSyntax", "importsNotUsedAsValues", "preserveValueImports", "alwaysStrict", "noImplicitUseStrict", "ignoreDeprecations",
        "keyofStringsOnly", "noStrictGenericChecks", "suppressExcessPropertyErrors", "suppressImplicitAnyIndexErrors", "skipDefaultLibCheck",
        "forceConsistentCasingInFileNames", "allowJs", "importHelpers", "stripInternal", "preserveSymlinks", "maxNodeModuleJsDepth",
        "noUncheckedSideEffectImports", "experimentalAsyncFunctions", "compileOnSave", "version",
    };

    private static readonly string[] AlwaysOn = ["composite", "sourceMap", "esModuleInterop", "resolveJsonModule", "allowJs", "alwaysStrict", "skipDefaultLibCheck"];

    private static readonly CompilerOption[] Defaults =
    [
        new("target", "\"es2020\""), new("strict", "false"), new("skipLibCheck", "true"), new("jsx", "\"react\""), new("allowUmdGlobalAccess", "true"),
    ];

    public static bool TargetsEs5(TsConfig config) => config.Choice("target") is "es3" or "es5";

    /// <param name="hasTslib">Without tslib, <c>importHelpers</c> gives way to inline helpers, which behave the same.</param>
    public static List<CompilerOption> Translate(TsConfig config, Compiler compiler, ModuleFormat format, bool hasTslib)
    {
        var options = config.Options.Values.Where(option => Keeps(option.Name, config))
            .Select(option => new CompilerOption(option.Name, option.Value.ToJson(), option.Location)).OrderBy(option => option.Name, StringComparer.Ordinal).ToList();
        options.AddRange([.. Defaults.Where(fallback => !options.Exists(option => option.Name.Equals(fallback.Name, StringComparison.OrdinalIgnoreCase)))]);
        if (config.Choice("target") == "es3")
            options[options.FindIndex(option => option.Name.Equals("target", StringComparison.OrdinalIgnoreCase))] = new("target", "\"es5\"");
        options.AddRange([
            new("module", format == ModuleFormat.Esm ? "\"preserve\"" : "\"commonjs\""),
            new("moduleResolution", compiler.Major < 6 && format != ModuleFormat.Esm ? "\"node\"" : "\"bundler\""),
            new("importHelpers", hasTslib && config.Flag("importHelpers") == true ? "true" : "false"),
            new("newLine", "\"lf\""),
            new("types", "[]"),
        ]);
        options.AddRange(AlwaysOn.Select(name => new CompilerOption(name, "true")));
        if (compiler.Major >= 6)
            options.Add(new("noUncheckedSideEffectImports", "false")); // We check them, and say how to fix them.
        if (compiler.Major == 6)
            options.Add(new("ignoreDeprecations", "\"6.0\""));
        return options;
    }

    /// <summary>What to lay over the user's options to make an editor read the code as the build does.</summary>
    /// <param name="setsModule">False where the user's choice of module form will override ours, which the other options must then not contradict.</param>
    public static IEnumerable<CompilerOption> ForEditors(TsConfig config, bool setsModule)
    {
        CompilerOption[] module = setsModule ? [new("module", "\"preserve\""), new("moduleResolution", "\"bundler\""), new("esModuleInterop", config.LacksInterop ? "false" : "true")] : [];
        var cleared = config.Options.Keys.Where(name => Ours.Contains(name) && name is not ("paths" or "rootDirs" or "plugins" or "ignoreDeprecations") && (setsModule || name != "esModuleInterop"));
        return Defaults.Where(fallback => config[fallback.Name] is null).Concat([.. module, new("allowJs", "true"), new("noEmit", "true"), new("types", "[]")])
            .Concat(cleared.Order(StringComparer.Ordinal).Select(name => new CompilerOption(name, "null"))).DistinctBy(option => option.Name);
    }

    /// <summary>The messages that an option silenced before TypeScript removed it.</summary>
    public static bool Silences(TsConfig config, int code) => code switch
    {
        2353 or 2561 => config.Flag("suppressExcessPropertyErrors") == true,
        7015 or 7017 or 7052 or 7053 => config.Flag("suppressImplicitAnyIndexErrors") == true,
        _ => false,
    };

    private static bool Keeps(string name, TsConfig config) => name.ToLowerInvariant() switch
    {
        "downleveliteration" => TargetsEs5(config),
        "noemithelpers" => false, // Our form of modules needs helpers that the user's own set may lack.
        "jsx" => config.Choice("jsx") is not ("preserve" or "react-native"), // No later tool would compile the JSX.
        _ => !Ours.Contains(name),
    };
}
