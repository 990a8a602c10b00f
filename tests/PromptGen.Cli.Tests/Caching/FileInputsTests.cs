using PromptGen.Cli.Projects;
using PromptGen.Cli.Projects.Caching;

namespace PromptGen.Cli.Tests.Caching;

public sealed class FileInputsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("<PropertyGroup><A>$([System.DateTime]::Now.Year)</A></PropertyGroup>")]
    [InlineData("<PropertyGroup><A>$([System.IO.File]::ReadAllText('name.txt'))</A></PropertyGroup>")]
    [InlineData("<PropertyGroup><A>$([MSBuild]::FileExists('name.txt'))</A></PropertyGroup>")]
    [InlineData("<PropertyGroup><A>$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildThisFileDirectory), 'root.txt'))</A></PropertyGroup>")]
    [InlineData("<PropertyGroup Condition=\"Exists($(A))\" />")]
    [InlineData("<PropertyGroup Condition=\"Exists('$(Twice)')\" />")]
    [InlineData("<Choose><When Condition=\"$([System.IO.Directory]::Exists('a'))\" /></Choose>")]
    [InlineData("<Import Project='$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildThisFileDirectory), a.props))/eng/*.props' />")]
    [InlineData("<ItemGroup><PromptFile Include='@(Texts)' /></ItemGroup>")]
    [InlineData("<ItemGroup><promptfile Include='a.md' Exclude='@(Texts)' /></ItemGroup>")]
    [InlineData("<ItemGroup><PromptFile Include='$(A.Trim())/**' /></ItemGroup>")]
    [InlineData("<ItemGroup><PromptFile Update='a.md' Shell='true' Condition=\"Exists('%(FullPath).ok')\" /></ItemGroup>")]
    public void A_project_that_reads_what_cannot_be_watched_is_never_kept(string body) => Assert.Null(Find(body));

    [Theory]
    [InlineData("<Import Project=\"$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))\" />")]
    [InlineData("<PropertyGroup><A>$([MSBuild]::NormalizeDirectory('a'))$([System.IO.Path]::Combine('a', 'b'))</A></PropertyGroup>")]
    [InlineData("<Target Name='T' Condition=\"Exists('$(A.Trim())')\"><Message Text='$([System.DateTime]::Now)' /></Target>")]
    [InlineData("<ItemGroup><Compile Include='@(Others);**/*.cs' /></ItemGroup>")]
    public void What_cannot_change_the_answer_needs_no_probe(string body) => Assert.Equal([], Find(body));

    public void Dispose() => _folder.Dispose();

    private List<Probe>? Find(string body)
    {
        var file = _folder.Write("App.csproj", $"<Project>{body}</Project>");
        var query = new MSBuildQuery(file, [], ["PromptFile"], []);
        var evaluation = Evaluation.Parse("""{ "Properties": {}, "Items": {} }""");
        Assert.NotNull(evaluation);
        var expander = new PathExpander(query, evaluation, "<Twice>a</Twice><Twice>b</Twice>");
        return new FileInputs(file, isOwn: true, query.ItemTypes, expander).Find();
    }
}
