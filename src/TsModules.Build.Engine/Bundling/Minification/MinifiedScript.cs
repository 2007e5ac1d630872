namespace TsModules.Build.Engine.Bundling.Minification;

/// <param name="Mangle">False keeps the names of parameters.</param>
internal sealed record MinifyOptions(bool IsModule = false, bool Mangle = true, bool Map = false);

/// <summary>A span of the input that lost only its comments and white space.</summary>
internal sealed record MinifierFallback(int Offset, int Length, string Reason);

/// <param name="Code">Any statement may follow it.</param>
/// <param name="Map">As <see cref="MappedText.Map"/>; empty unless <see cref="MinifyOptions.Map"/> asks for it.</param>
/// <param name="Tree">The tree of <paramref name="Code"/>, with its variables resolved.</param>
internal sealed record MinifiedScript(string Code, int[] Map, MinifierFallback[] Fallbacks, Acornima.Ast.Program Tree);
