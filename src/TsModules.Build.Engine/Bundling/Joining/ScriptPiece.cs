namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>A classic script that parses, exactly as a script element of its own would run it.</summary>
/// <param name="Hash">Identifies the code, its map and its source, so that a cache hit needs none of them.</param>
/// <param name="Code">Its map leads to <see cref="Source"/>, and is empty for generated text.</param>
/// <param name="Locate">The user's place for an offset in the code.</param>
internal sealed record ScriptPiece(string Name, string Hash, Func<MappedText> Code, Func<int, Location> Locate)
{
    /// <summary>The source's URL, relative to the bundle's map.</summary>
    public string? SourceUrl { get; init; }

    public Func<string>? Source { get; init; }
}

/// <param name="Mangle">False keeps the names of parameters.</param>
/// <param name="Apart">Whether each piece is a file of its own in a Debug build, so that an exception ends only that piece.</param>
internal sealed record JoinOptions(bool Mangle, bool Map, bool Apart = false);

/// <param name="Code">Whole lines. It may start with <c>"use strict"</c>, so no statement may be put before it.</param>
/// <param name="PieceLengths">Each piece's share of the code, in characters.</param>
internal sealed record JoinedScript(string Code, string? SourceMap, int[] PieceLengths);
