namespace TsModules.Build.Engine.Files;

internal enum ObservationKind
{
    /// <summary>A file was read. The value is its <see cref="ContentHash"/>, or empty if that failed.</summary>
    Content,

    /// <summary>A folder was listed. The value is the hash of its entries.</summary>
    Listing,

    /// <summary>A name was looked for in any letter case. The value is the entries that matched.</summary>
    Lookup,
}

/// <summary>One thing that a build saw on the disk. <see cref="InputFiles.StillHolds"/> checks it again.</summary>
internal sealed record Observation(ObservationKind Kind, string Path, string Value);
