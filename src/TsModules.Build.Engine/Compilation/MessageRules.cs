using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;

namespace TsModules.Build.Engine.Compilation;

/// <summary>Which of the compiler's messages are the user's concern, and which leave no usable output.</summary>
internal static class MessageRules
{
    /// <summary>Octal numbers and escapes stop the compiler's checks, but it writes them correctly.</summary>
    public static bool IsHarmlessSyntax(int code) => code is 1121 or 1487 or 1488 or 1489;

    public static bool IsBroken(CompiledUnit unit) => !unit.IsChecked && !(Concerning(unit) is [_, ..] messages && Array.TrueForAll(messages, message => IsHarmlessSyntax(message.Code)));

    /// <summary>The unit's messages without those that our options cause, unless nothing else tells why it was not checked.</summary>
    public static CompilerMessage[] Concerning(CompiledUnit unit) =>
        Array.FindAll(unit.Messages, message => !ComesFromOurOptions(message.Code)) is var own && (own.Length > 0 || unit.IsChecked) ? own : unit.Messages;

    public static bool IsNoise(CompilerMessage message, StagedFile file, TsConfig config) => message.Code switch
    {
        // Errors only in strict mode, which the compiler assumes of every file.
        1100 or 1101 or 1102 or 1212 or 1250 or 1251 or 1252 or 1344 => !file.IsStrict,

        // We resolve ids ourselves, and report those that we cannot. A script without typings is 'any'.
        2306 or 2307 or 2664 or 2665 or 2732 or 2792 or 2882 or 7016 => file.Source.Outline.Specifiers.Exists(specifier => specifier.Start == message.Position),
        2875 => file.Source.Imports.GetValueOrDefault(config.JsxRuntime ?? "") is { } runtime && runtime != ImportTarget.Nothing,
        _ => CompilerOptions.Silences(config, message.Code),
    };

    /// <summary>The user did not ask for declarations, a project reference or CommonJS.</summary>
    private static bool ComesFromOurOptions(int code) =>
        code is (>= 4000 and <= 4103 and not 4090) or 4118 or 2527 or 2742 or 2883 or 5088 or 7056 or 9005 or 9006 or 6305 or 6307 or 1540 or 1202 or 1203 or 2821 or 2823 or 2836 or 2856;
}
