using TsModules.Build.Tool;

if (args.Length >= 4)
    return TaskCommand.Run(args);

Console.Error.WriteLine("This program runs the TsModules.Build engine for the package's MSBuild tasks. Use 'dotnet build'.");
return 2;
