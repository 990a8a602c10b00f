namespace PromptGen.Package.Tests.Released;

/// <summary>The folder 0.1 has a library's source, the assembly that 0.1 compiled from it, and what that printed on 0.1.</summary>
public class ReleasedLibraryTests
{
    private static readonly string Folder = Repository.PathTo("tests/PromptGen.Package.Tests/Released/0.1");

    [Fact]
    public void A_library_that_was_compiled_by_the_release_prints_what_it_did_and_so_does_its_source()
    {
        var expected = File.ReadAllText($"{Folder}/expected.txt").ReplaceLineEndings("\n");
        var items = $"""
            <Reference Include="{Folder}/Library.dll" Aliases="released" />
            <Compile Include="{Folder}/*.cs" />
            <PromptFile Include="{Folder}/prompts/**" />
            """;
        using var app = new UserProject(
            items: items,
            properties: "<RootNamespace>Library</RootNamespace>",
            package: "PromptGen.Extensions.AI"
        );
        app.Write(
            "Program.cs",
            """
            extern alias released;
            System.Console.Write(await released::Library.Report.WriteAsync() + "====\n" + await Library.Report.WriteAsync());
            """
        );

        Assert.Equal([expected, expected], app.Run().Split("====\n"));
    }
}
