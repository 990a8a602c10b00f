namespace PromptGen.Package.Tests;

/// <summary>A console project outside the repository that has the packed package, as a user's does.</summary>
internal sealed class UserProject : IDisposable
{
    public const string Prompts = """<PromptFile Include="prompts/**" />""";

    /// <param name="expression">What the program writes.</param>
    /// <param name="items">Its items.</param>
    /// <param name="properties">Its further properties.</param>
    /// <param name="package">The package that it references.</param>
    public UserProject(string expression = "\"\"", string items = Prompts, string properties = "", string package = "PromptGen")
    {
        WriteProject("app/App.csproj", items + Reference(package), "<OutputType>Exe</OutputType>" + properties);
        Write("Program.cs", $"System.Console.Write({expression});\n");
    }

    /// <summary>The folder above the project's.</summary>
    public TempFolder Outer { get; } = new();

    public string Folder => Outer["app"];

    public string this[string relative] => Outer["app/" + relative];

    public static string Reference(string package) => $"""<PackageReference Include="{package}" Version="{Packages.Version}" />""";

    public void WriteProject(string path, string items, string properties = "", string sdk = "Microsoft.NET.Sdk") =>
        Outer.Write(
            path,
            $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                {Packages.RestoreProperties}
                {properties}
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """
        );

    public string Write(string relative, string text) => Outer.Write("app/" + relative, text);

    public Outcome Dotnet(params string[] arguments) => Shell.Dotnet(Folder, arguments);

    public Outcome Build(params string[] arguments) =>
        Dotnet([
            "build",
            "-tl:off",
            "-clp:NoSummary",
            .. Directory.Exists(this["obj"]) ? ["--no-restore"] : Array.Empty<string>(),
            .. arguments,
        ]);

    public Outcome Check(params string[] arguments) => Shell.Run(Packages.Tool, ["check", .. arguments], Folder);

    /// <summary>Builds, and holds <c>promptgen check</c> to the same findings and the same verdict.</summary>
    public Outcome BuildAndCheck(params string[] arguments)
    {
        var built = Build(arguments);
        var found = Check([.. arguments.Where(argument => argument.StartsWith("-p:", StringComparison.Ordinal))]);
        Assert.Equal(built.Diagnostics.Order(), found.Diagnostics.Order());
        Assert.Equal(built.ExitCode == 0, found.ExitCode == 0);
        return built;
    }

    /// <summary>Builds, which must give no warning, and runs.</summary>
    public string Run(string framework = "net10.0")
    {
        Build().Succeeded();
        return Dotnet($"bin/Debug/{framework}/App.dll").Succeeded().Output;
    }

    public void Dispose() => Outer.Dispose();
}
