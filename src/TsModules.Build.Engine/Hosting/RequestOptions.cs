namespace TsModules.Build.Engine.Hosting;

/// <summary>Checks a project's properties and turns them into options.</summary>
internal sealed class RequestOptions(RequestFile request, DiagnosticBag diagnostics)
{
    public BuildOptions Read()
    {
        var bundle = Flag("TsModulesBundle");
        return new()
        {
            Bundle = bundle,
            // It defaults to TsModulesBundle, and one mistake should be one error.
            Fingerprint = request.Property("TsModulesFingerprint") == request.Property("TsModulesBundle") ? bundle : Flag("TsModulesFingerprint"),
            DebugScripts = Flag("TsModulesDebugScripts"),
            SourceMaps = Flag("TsModulesSourceMaps"),
            Compress = Flag("TsModulesCompress"),
            Integrity = Flag("TsModulesIntegrity"),
            BaseUrl = request.Property("TsModulesBaseUrl"),
            TypeCheck = Enum.Parse<TypeCheck>(Choice("TsModulesTypeCheck", Enum.GetNames<TypeCheck>())),
            Format = Enum.Parse<ModuleFormat>(Choice("TsModulesFormat", Enum.GetNames<ModuleFormat>())),
            RequireJs = request.Property("TsModulesRequireJs") is { Length: > 0 } path ? path : null,
            NoWarn = Codes("NoWarn"),
            Variables = Variables(),
        };
    }

    /// <summary>Checks the switches that only the targets act on.</summary>
    public void CheckSwitches()
    {
        Flag("TsModulesEnabled");
        Flag("TsModulesOutOfProcess");
    }

    private bool Flag(string name) => Choice(name, "false", "true") == "true";

    private string Choice(string name, params string[] valid)
    {
        var value = request.Property(name);
        var choice = Array.Find(valid, candidate => candidate.Equals(value, StringComparison.OrdinalIgnoreCase));
        if (choice is null && value.Length > 0)
            diagnostics.Add(Problems.InvalidProperty(request.ProjectFile, name, value, valid));
        return choice ?? valid[0];
    }

    private string[] Codes(string name) => request.Property(name).Split([';', ',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The last item of a name wins, so a project can override what Directory.Build.props gives.</summary>
    private Dictionary<string, string> Variables()
    {
        var variables = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (var entry in request[Protocol.Variable])
            variables[entry[0]] = entry[1];
        return variables;
    }
}
