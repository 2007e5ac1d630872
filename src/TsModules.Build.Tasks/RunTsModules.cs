using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace TsModules.Build.Tasks;

/// <summary>Gives the engine one command, and turns its reply into log lines and items.</summary>
public sealed class RunTsModules : TsModulesTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();

    [Required]
    public string Command { get; set; } = "";

    /// <summary>The command's arguments, which are all paths.</summary>
    [Required]
    public ITaskItem[] Paths { get; set; } = [];

    /// <summary>The program that runs the engine where the task cannot.</summary>
    [Required]
    public string Tool { get; set; } = "";

    /// <summary>Uses the tool even where the task could run the engine itself.</summary>
    public bool PreferTool { get; set; }

    /// <summary>With the metadata <c>TargetPath</c> and <c>Role</c>.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    public void Cancel() => _cancellation.Cancel();

    public void Dispose() => _cancellation.Dispose();

    private protected override void Run()
    {
        string[] arguments = [Command, .. Paths.Select(path => path.GetMetadata("FullPath"))];
#if NET
        var reply = PreferTool ? RunTool(arguments) : Commands.Run(arguments, _cancellation.Token);
#else
        var reply = RunTool(arguments);
#endif
        foreach (var diagnostic in reply.Diagnostics)
            Report(diagnostic);
        foreach (var line in reply.Summary)
            Log.LogMessage(MessageImportance.High, "{0}", line);
        Files = [.. reply.Files.Select(ToItem)];
    }

    private Reply RunTool(string[] arguments) => OutOfProcess.ToolProcess.Run(Tool, arguments, line => Log.LogCommandLine(MessageImportance.Normal, line), _cancellation.Token);

    private static ITaskItem ToItem(ReplyFile file)
    {
        var item = new TaskItem(MSBuildText.Escape(file.Path));
        item.SetMetadata("TargetPath", MSBuildText.Escape(file.TargetPath));
        if (file.Role.Length > 0)
            item.SetMetadata("Role", file.Role);
        return item;
    }
}
