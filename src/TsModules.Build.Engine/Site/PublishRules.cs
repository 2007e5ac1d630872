namespace TsModules.Build.Engine.Site;

/// <summary>Which of a project's files may reach the site.</summary>
internal static class PublishRules
{
    public const string PublicFolder = "public";
    public const string PagesFolder = "pages";
    public const string DataFolder = "data";
    public const string ModulesFolder = "modules";
    public const string PackagesFolder = "node_modules";
    public const string TemplateExtension = ".sbnhtml";

    /// <summary>The folders that are copied under their own names.</summary>
    public static readonly string[] StaticFolders = ["Content", "fonts", "scripts", "Views"];

    private static readonly HashSet<string> IgnoredFolders = Names("node_modules __MACOSX _svn _vti_cnf $tf $RECYCLE.BIN");
    private static readonly HashSet<string> IgnoredFiles = Names("Thumbs.db ehthumbs.db desktop.ini Icon\r");
    private static readonly HashSet<string> LeftoverExtensions = Names(".bak .orig .rej .swp .swo .swn .tmp .suo .user .scc .vspscc .vssscc .crswap");
    private static readonly HashSet<string> ServerFiles = Names(".well-known .htaccess .nojekyll .domains .assetsignore");
    private static readonly HashSet<string> ToolFiles = Names("jsconfig.json tslint.json");
    private static readonly HashSet<string> BuiltExtensions = Names(".js .css");

    private static readonly HashSet<string> SourceExtensions = Names(
        ".ts .tsx .mts .cts .tsbuildinfo .cs .csx .vb .fs .resx .csproj .vbproj .fsproj .esproj .proj .projitems .shproj .props .targets .sln .slnx .pubxml " +
        ".cshtml .vbhtml .razor .aspx .ascx .asax .ashx .master .config .scss .sass .less .bat .cmd .ps1 .sbnhtml");

    /// <summary>Whether the build never looks at this entry: what editors, systems and tools leave behind, and dot files, which often hold secrets.</summary>
    public static bool IsIgnored(FolderEntry entry) => IsIgnored(entry.Name, entry.IsFolder);

    public static bool IsIgnored(string name, bool isFolder) => name.StartsWith('.') || (isFolder
        ? IgnoredFolders.Contains(name)
        : IgnoredFiles.Contains(name) || LeftoverExtensions.Contains(Path.GetExtension(name)) || name is [.., '~'] or ['~', '$', ..] or ['#', .., '#']
            || name.EndsWith("___jb_tmp___", StringComparison.Ordinal) || name.EndsWith("___jb_old___", StringComparison.Ordinal));

    /// <summary>The dot files that web servers read, which <c>public/</c> may hold.</summary>
    public static bool IsForServer(FolderEntry entry) => ServerFiles.Contains(entry.Name);

    /// <summary>Whether a file of this name is a source or a setting, which is never published.</summary>
    public static bool IsSource(string name) =>
        SourceExtensions.Contains(Path.GetExtension(WithoutMap(name))) || ToolFiles.Contains(name)
        || (name.StartsWith("tsconfig", StringComparison.OrdinalIgnoreCase) && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the file is a script, or a script's map, that an earlier compiler left beside its TypeScript source.</summary>
    public static bool IsStaleOutput(string file, InputFiles files)
    {
        var name = WithoutMap(Path.GetFileName(file));
        bool HasSource(string extension) => files.Named(DiskPath.Parent(file), Path.ChangeExtension(name, extension)).Any(entry => !entry.IsFolder);
        return name.EndsWith(".js", StringComparison.OrdinalIgnoreCase) && (HasSource(".ts") || HasSource(".tsx"));
    }

    /// <summary>Whether a file of this name in a module's folder is built rather than copied.</summary>
    public static bool IsBuilt(string name) =>
        BuiltExtensions.Contains(Path.GetExtension(WithoutMap(name))) || name.Equals("module.json", StringComparison.OrdinalIgnoreCase);

    public static bool IsTemplate(string file) => file.EndsWith(TemplateExtension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The folder that no link may leave while <paramref name="folder"/> is read for this project.</summary>
    public static string ReadableRoot(ProjectInput project, string folder) =>
        project.PackageRoot ?? (DiskPath.IsWithin(project.Directory, folder) ? project.Directory : folder);

    private static string WithoutMap(string name) => name.EndsWith(".map", StringComparison.OrdinalIgnoreCase) ? name[..^4] : name;

    private static HashSet<string> Names(string names) => new(names.Split(' '), StringComparer.OrdinalIgnoreCase);
}
