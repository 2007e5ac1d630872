using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace TsModules.Build.Package.Tests;

/// <summary>The targets that Visual Studio calls and the task that it loads, run by <c>dotnet msbuild</c>.</summary>
[TestClass]
public sealed class VisualStudioTests
{
    private const string OutOfProcess = "-p:TsModulesOutOfProcess=true";
    private const string InsideVisualStudio = "-p:BuildingInsideVisualStudio=true";

    [TestMethod]
    public void DesignTimeBuild_DoesNoWork_AndTellsTheUpToDateCheckOurFiles()
    {
        using var workspace = new Workspace();
        workspace.Project("Lib");
        workspace.AddCore("Lib");
        workspace.Project("Site", Workspace.References("Lib"));
        workspace.AddApp("Site");
        workspace.Write("base.json", "{}");
        workspace.Write("Site/tsconfig.json", """{ "extends": "../base.json" }""");

        workspace.Dotnet("msbuild", "Site", "-restore", "-t:Compile;TsModulesBuild", "-p:DesignTimeBuild=true;SkipCompilerExecution=true", OutOfProcess);
        Assert.IsFalse(Snapshot.Names(workspace["."]).Any(name => name.Contains("/tsmodules/", StringComparison.Ordinal) || name.Contains("/site/", StringComparison.Ordinal)));

        // Visual Studio builds each project by itself.
        workspace.Dotnet("msbuild", "Lib", InsideVisualStudio, OutOfProcess);
        workspace.Dotnet("msbuild", "Site", InsideVisualStudio, OutOfProcess);
        workspace.AssertHasShop("Site/bin/Debug/net10.0/site");
        workspace.Write("Site/modules/App/new.ts", "");
        using var items = JsonDocument.Parse(workspace.Dotnet(
            "msbuild", "Site", "-p:DesignTimeBuild=true", InsideVisualStudio, OutOfProcess,
            $"-p:CustomAfterMicrosoftCommonTargets={DesignTimeTargets(workspace)}",
            "-t:CollectUpToDateCheckInputDesignTime;CollectUpToDateCheckBuiltDesignTime", "-getItem:UpToDateCheckInput,UpToDateCheckBuilt"));
        List<string> Files(string type) =>
            [.. items.RootElement.GetProperty("Items").GetProperty(type).EnumerateArray().Where(item => item.TryGetProperty("Set", out _)).Select(item => item.GetProperty("FullPath").GetString()!)];

        string[] inputs = ["base.json", "Lib/modules/Core/code.ts", "Site/modules/App/code.ts", "Site/modules/App/new.ts", "Site/pages/index.sbnhtml"];
        CollectionAssert.IsSubsetOf(inputs.Select(input => workspace[input]).ToList(), Files("UpToDateCheckInput"));
        Assert.Contains(workspace["Site/bin/Debug/net10.0/site/tsmodules.manifest.json"], Files("UpToDateCheckBuilt"));
        Assert.IsEmpty(Files("UpToDateCheckInput").Concat(Files("UpToDateCheckBuilt")).Where(file => !File.Exists(file)), "A missing file keeps the project out of date for ever.");
    }

    [TestMethod]
    public void Build_AnOldStyleProjectThatImportsTheTargets_GetsItsSite()
    {
        using var workspace = new Workspace();
        workspace.Project("Restored", "<PropertyGroup><TargetFramework>net48</TargetFramework></PropertyGroup>");
        workspace.Dotnet("restore", "Restored");
        workspace.Write("Old/Old.csproj", $"""
            <Project ToolsVersion="15.0" DefaultTargets="Build" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
              <PropertyGroup>
                <Configuration>Debug</Configuration>
                <OutputType>Library</OutputType>
                <OutputPath>bin\</OutputPath>
                <TargetFrameworkVersion>v4.8</TargetFrameworkVersion>
                <TargetFrameworkRootPath>{Feed.Cache}/microsoft.netframework.referenceassemblies.net48/1.0.3/build</TargetFrameworkRootPath>
              </PropertyGroup>
              <ItemGroup><Compile Include="Global.cs" /></ItemGroup>
              <Import Project="$(MSBuildToolsPath)\Microsoft.CSharp.targets" />
              <Import Project="{Feed.Installed}\build\TsModules.Build.targets" />
            </Project>
            """);
        workspace.Write("Old/Global.cs", "public class Global { }");
        workspace.AddCore("Old");
        workspace.AddApp("Old");

        workspace.Dotnet("msbuild", "Old", OutOfProcess);
        workspace.AssertHasShop("Old/bin/site");

        workspace.Dotnet("msbuild", "Old", OutOfProcess, "-t:Clean");
        Assert.IsFalse(Directory.Exists(workspace["Old/bin/site"]));
    }

    [TestMethod]
    public void Build_WithoutTheRuntime_SaysWhatToInstall()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Dotnet("restore", "Site");
        workspace.CopyPortableTasks();
        workspace.Write("tasks/net10.0/TsModules.Build.Tool.runtimeconfig.json", """{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "99.0.0" } } }""");

        var errors = workspace.Fails("msbuild", "Site", "-t:TsModulesBuild", OutOfProcess, $"-p:_TsModulesTasksRoot={workspace["tasks"]}/");

        Assert.Contains("error TSM5501: TsModules.Build needs the .NET 10 runtime", errors.Single());
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public async Task Cancel_EndsTheCompiler(bool outOfProcess)
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Write("tsc", $"#!/bin/sh\necho $$ > '{workspace["pid"]}'\nexec '{Command.Find("sleep")}' 3600\n");
        File.SetUnixFileMode(workspace["tsc"], UnixFileMode.UserRead | UnixFileMode.UserExecute);

        using var build = new RunningCommand(workspace.StartInfo("build", "Site", $"-p:TsModulesCompiler={workspace["tsc"]}", $"-p:TsModulesOutOfProcess={outOfProcess}"));
        await build.Until(() => File.Exists(workspace["pid"]) && workspace.Read("pid").EndsWith('\n'));
        using var compiler = Process.GetProcessById(int.Parse(workspace.Read("pid"), CultureInfo.InvariantCulture));

        await build.Interrupt();

        var survived = !compiler.WaitForExit(TimeSpan.FromSeconds(30));
        compiler.Kill();
        Assert.IsFalse(survived, build.Output);
        Assert.DoesNotContain("TSM", build.Output);
        Assert.IsFalse(Directory.Exists(workspace["Site/bin/Debug/net10.0/site"]));
    }

    /// <summary>Visual Studio brings these two targets, and the SDK does not.</summary>
    private static string DesignTimeTargets(Workspace workspace)
    {
        workspace.Write("DesignTime.targets", """<Project><Target Name="CollectUpToDateCheckInputDesignTime" /><Target Name="CollectUpToDateCheckBuiltDesignTime" /></Project>""");
        return workspace["DesignTime.targets"];
    }
}
