using Microsoft.Build.Framework;

namespace TsModules.Build.Tasks;

/// <summary>Owns failure: every problem, an exception included, reaches the log as one coded line.</summary>
public abstract class TsModulesTask : Microsoft.Build.Utilities.Task
{
    public sealed override bool Execute()
    {
        try
        {
            Run();
            return !Log.HasLoggedErrors;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception exception)
        {
            Report(Problems.From(exception));
            return false;
        }
    }

    private protected abstract void Run();

    private protected void Report(Diagnostic diagnostic)
    {
        var (code, severity, at, text) = diagnostic;
        var file = string.IsNullOrEmpty(at.File) ? "TsModules" : at.File;
        if (severity == Severity.Error)
            Log.LogError(null, code, null, file, at.Line, at.Column, 0, 0, "{0}", text);
        else if (severity == Severity.Warning)
            Log.LogWarning(null, code, null, file, at.Line, at.Column, 0, 0, "{0}", text);
        else
            Log.LogMessage(null, code, null, file, at.Line, at.Column, 0, 0, MessageImportance.High, "{0}", text);
    }
}
