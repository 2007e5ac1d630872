using TsModules.Build.Engine;

namespace TsModules.Build.Server.Rebuilding;

/// <summary>
/// The server's first build finds everything in the cache, so the first edit would wait for the JIT compiler to get through
/// the compiling and writing code. A throwaway site takes that wait instead.
/// </summary>
internal static class WarmUp
{
    public static void Run(BuildRequest like, CancellationToken cancellation)
    {
        try
        {
            var folder = Directory.CreateTempSubdirectory("tsmodules-").FullName;
            try
            {
                BuildAndEdit(folder, like, cancellation);
            }
            finally
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Only the first edit is slower.
        }
    }

    private static void BuildAndEdit(string folder, BuildRequest like, CancellationToken cancellation)
    {
        var module = Directory.CreateDirectory(Path.Join(folder, "modules", "Sample")).FullName;
        var (manifest, state) = (Path.Join(module, "module.json"), Directory.CreateDirectory(Path.Join(folder, "obj")).FullName);
        var request = like with
        {
            Projects = [new("Sample", folder, [manifest]) { CacheDirectory = state }],
            Options = like.Options with { RequireJs = null },
            OutputDirectory = Path.Join(folder, "site"),
            StateDirectory = state,
        };
        File.WriteAllText(manifest, "{}");
        foreach (var name in new[] { "first", "second" })
        {
            File.WriteAllText(Path.Join(module, "code.ts"), $"namespace Sample {{ export class Item {{ get {name}() {{ return [1].map(n => n + 1); }} }} export const item = new Item(); }}");
            SiteBuilder.Build(request, null, cancellation);
        }
    }
}
