namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of a project's properties, items, references and packages.</summary>
internal static partial class Problems
{
    public static Diagnostic InvalidProperty(string project, string name, string value, IEnumerable<string> valid) =>
        Error("TSM1501", new(project), $"{name} is '{value}', which is not a valid value. Use {Quoted(valid, "or")}.");

    public static Diagnostic MissingManifestItem(string project, string item) =>
        Error("TSM1502", new(project), $"The TsModule item '{item}' is not a file. Name a module.json, by its path from the project, or remove the item.");

    public static Diagnostic NotBuilt(string project) =>
        Error("TSM1503", new(project), "This project has not been built in this configuration with this version of TsModules.Build, so its modules and its site are not known. Build it first, or leave out --no-build and --no-dependencies.");

    public static Diagnostic OtherPackageVersion(string project) =>
        Error("TSM1504", new(project), "This project was built with a version of TsModules.Build that the project referencing it cannot read. Use one version of the package in both, and build again.");

    public static Diagnostic PackageNotRestored(string project, string package) =>
        Error("TSM1505", new(project), $"The package '{package}' is no longer in NuGet's package folder. Run 'dotnet restore'.");

    public static Diagnostic InvalidPackage(Location at, string package, string reason) =>
        Error("TSM1506", at, $"The index of the package '{package}' is not valid: {reason}. Pack it again with 'dotnet pack', or use another version of it.");

    public static Diagnostic NewerPackage(Location at, string package, int format, int supported) =>
        Error("TSM1507", at, $"The package '{package}' has format {format}, and this version of TsModules.Build reads up to format {supported}. Update TsModules.Build, or use an older version of the package.");

    public static Diagnostic NoWebAsset(string project, IReadOnlyList<string> names) =>
        Warning("TSM5504", new(project), $"The Web SDK cannot make a static web asset of a file with ';', '{{', '}}', '#[' or an escape such as '%20' in its name: {Quoted(names.Take(5), "and")}{(names.Count > 5 ? ", among others" : "")}. Such a file is published and UseStaticFiles serves it, but MapStaticAssets does not. Rename it, or call UseStaticFiles too.");
}
