using Microsoft.Extensions.Hosting;
using TsModules.Build.Server;
using TsModules.Build.Server.Rebuilding;
using TsModules.Build.Server.Serving;

if (args.Length < ServerArguments.PathCount || args.Any(argument => argument is "--help" or "-h" or "-?"))
{
    Console.WriteLine(ServerArguments.Usage);
    return args.Length < ServerArguments.PathCount ? 2 : 0;
}

var problems = new List<Diagnostic>();
var arguments = ServerArguments.Parse(args, problems);
if (problems.Count == 0)
{
    using var site = new LiveSite(arguments);
    await using var server = await WebServer.Start(site, arguments.Urls, problems);
    if (server is not null)
    {
        Terminal.Serving(arguments.Paths.ProjectFile, server.Urls);
        site.Start();
        await server.WaitForShutdownAsync();
        return 0;
    }
}
problems.ForEach(Terminal.Report);
return 1;
