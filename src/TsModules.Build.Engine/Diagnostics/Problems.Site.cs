namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of gathering, checking and writing the site's files.</summary>
internal static partial class Problems
{
    public static Diagnostic ProjectsClash(string file, SitePath path, string project, string otherProject, string otherFile) =>
        Error("TSM5001", new(file), $"The projects '{project}' and '{otherProject}' both publish '{path}', with different content, and neither references the other. The other file is '{otherFile}'. Rename one, or put the version you want in a project that references both.");

    public static Diagnostic FilesClash(string file, SitePath path, string other) =>
        Error("TSM5002", new(file), $"{Capitalised(OriginName(file))} and {OriginName(other)} would both become '{path}' in the site, with different content. Rename or remove one of them.");

    public static Diagnostic NamesDifferInCase(string file, SitePath path, SitePath otherPath, string otherFile) =>
        Error("TSM5003", new(file), $"'{path}' and '{otherPath}' (from '{otherFile}') differ only in letter case, so Windows and macOS cannot hold both. Rename one of them.");

    public static Diagnostic FileIsAlsoFolder(string file, SitePath path, string other, SitePath below) =>
        Error("TSM5004", new(file), $"'{path}' would be both a file, from {OriginName(file)}, and the folder of '{below}', from {OriginName(other)}. Rename one of them.");

    public static Diagnostic InvalidTargetPath(string file, string targetPath) =>
        Error("TSM5005", new(file), $"The TargetPath '{targetPath}' of this TsModulesAsset is not a place in the site. Give a relative path that stays inside the site, such as 'lib/{Path.GetFileName(file)}', without any of < > : \" | ? *.");

    public static Diagnostic UnpublishableName(string file) =>
        Error("TSM5006", new(file), "This file's path has a character that Windows forbids (< > : \" | ? * \\ or a control character), so it cannot be part of a site. Rename it.");

    public static Diagnostic AssetLeavesPackage(string file, string package) =>
        Error("TSM5007", new(file), $"The package '{package}' lists this file as an asset, but does not hold it. A package can publish only its own files: pack it again.");

    public static Diagnostic LinkToUnpublished(string link, string target) =>
        Error("TSM5008", new(link), $"This symbolic link leads to '{target}', which is not published. Remove the link, or add what it leads to as a TsModulesAsset item.");

    public static Diagnostic OutputOverlapsInput(string output, string input) =>
        Error("TSM5101", new(output), $"The output folder '{output}' overlaps '{input}', which the build reads. Set TsModulesOutputPath to a folder of its own, such as 'dist/'.");

    public static Diagnostic WouldOverwrite(string entry, SitePath path) =>
        Error("TSM5102", new(entry), $"The site needs this place for '{path}', but it holds something that the build did not write, so nothing was changed. Move or delete it, or set TsModulesOutputPath to another folder.");

    public static Diagnostic LinkInOutput(string link, string path) =>
        Error("TSM5103", new(link), $"Writing '{path}' would go through this symbolic link and could change files outside the site, so nothing was changed. Remove the link, or set TsModulesOutputPath to another folder.");

    public static Diagnostic CannotChangeSite(string path, string reason) =>
        Error("TSM5104", new(path), $"Cannot change the site here: {reason.TrimEnd('.')}. Check that the disk has room, that the folder is writable and that no other program locks the file, then build again.");

    public static Diagnostic ChangedWhileCopied(string file) =>
        Error("TSM5105", new(file), "This file changed while the site was being built, so the site was left as it was. Build again. If a build step writes it, add that step to TsModulesBuildDependsOn.");

    public static Diagnostic BrokenLink(Location at, string url, string path, string? nearest) =>
        Warning("TSM5201", at, $"'{url}' points at '{path}', which is not in the site.{DidYouMean(nearest)} Correct the URL or add the file. If the server supplies it, add TSM5201 to NoWarn.");

    public static Diagnostic LinkInOtherCase(Location at, string url, SitePath path) =>
        Warning("TSM5202", at, $"'{url}' differs in letter case from the site's '{path}', and most servers outside Windows tell the two apart. Spell both alike.");

    public static Diagnostic ReportNotWritten(string file, string reason) =>
        Warning("TSM5301", new(file), $"Cannot write the build report: {reason.TrimEnd('.')}. Check that the disk has room and that no other program locks the file.");

    private static string OriginName(string file) => file.Length == 0 ? "a file that the build makes" : $"'{file}'";

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
