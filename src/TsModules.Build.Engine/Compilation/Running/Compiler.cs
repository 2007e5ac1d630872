using System.Runtime.InteropServices;
using System.Text;

namespace TsModules.Build.Engine.Compilation.Running;

/// <summary>A TypeScript compiler that exists.</summary>
/// <param name="Identity">Tells it from other compilers in cache keys, on any machine.</param>
internal sealed record Compiler(string Path, bool NeedsNode, Version Version, string Identity)
{
    private const int NativeMajor = 7;

    public int Major => Version.Major;

    public bool IsNative => Major >= NativeMajor;

    public bool CanWriteEs5 => !IsNative;

    /// <summary>It has <c>module: preserve</c>.</summary>
    public bool CanKeepModules => Version >= new Version(5, 4);

    /// <summary>Before 5.6, <c>tsc -b</c> stopped at the first project with an error.</summary>
    public bool BuildsPastErrors => Version >= new Version(5, 6);

    /// <summary>The native compiler of Microsoft.TypeScript.MSBuild. It is neither read nor run until something needs compiling.</summary>
    public static Compiler Packaged(string package)
    {
        var system = OperatingSystem.IsWindows() ? "win32" : OperatingSystem.IsMacOS() ? "darwin" : "linux";
        var processor = RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        var path = DiskPath.Combine(System.IO.Path.GetFullPath(package), $"tools/runtimes/{system}-{processor}/tsc{(OperatingSystem.IsWindows() ? ".exe" : "")}");
        var folder = System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(package)));
        return new(path, NeedsNode: false, new(NativeMajor, 0), string.Concat(folder.SkipWhile(c => !char.IsAsciiDigit(c))));
    }

    /// <summary>The user's <c>TsModulesCompiler</c>. Null, with a diagnostic, when it does not run.</summary>
    public static Compiler? At(string path, BuildContext context)
    {
        var folder = DiskPath.Parent(path);
        if ((context.Files.FindFile(folder, System.IO.Path.GetFileName(path)) ?? context.Files.FindFile(path, "lib/tsc.js")) is not { } file || context.Files.Measure(file) is not { } digest)
        {
            context.Diagnostics.Add(Problems.CompilerMissing(path));
            return null;
        }

        // A tsc.js is a stub that is the same in many versions, so the package.json above it counts too.
        var package = context.Files.FindFile(DiskPath.Parent(DiskPath.Real(file) ?? file), "../package.json");
        var compiler = new Compiler(file, IsScript(file), new(), ContentHash.Of("compiler", digest.Hash, package is null ? null : context.Files.Measure(package)?.Hash));
        try
        {
            var version = context.Cache.GetOrAdd(compiler.Identity, () => Encoding.UTF8.GetBytes(compiler.AskVersion(context.Cancellation).ToString()));
            return compiler with { Version = Version.Parse(Encoding.UTF8.GetString(version)) };
        }
        catch (CompilerException exception)
        {
            context.Diagnostics.Add(exception.Problem);
            return null;
        }
    }

    private static bool IsScript(string file) => (DiskPath.Real(file) ?? file) is var real
        && (System.IO.Path.GetExtension(real).ToUpperInvariant() is ".JS" or ".CJS" or ".MJS"
            || (new FileInfo(real).Length < 4096 && File.ReadLines(real).FirstOrDefault() is ['#', '!', ..] line && line.Contains("node", StringComparison.Ordinal)));

    private Version AskVersion(CancellationToken cancellation)
    {
        var answer = CompilerProcess.Run(this, DiskPath.Parent(Path), ["--version"], cancellation);
        var number = string.Concat(answer.SkipWhile(c => !char.IsAsciiDigit(c)).TakeWhile(c => char.IsAsciiDigit(c) || c == '.'));
        return Version.TryParse(number, out var version) && version.Major >= 5
            ? version
            : throw new CompilerException(Problems.CompilerFailed(Path, $"it gave its version as '{answer.Trim()}', and we need TypeScript 5 or later"));
    }
}

/// <summary>The compiler did not do its work, so nothing that it wrote may be used.</summary>
internal sealed class CompilerException(Diagnostic problem) : Exception(problem.Text)
{
    public Diagnostic Problem => problem;
}
