using PromptGen.Compiler.Files;
using PromptGen.Compiler.Text;

namespace PromptGen.Compiler.Tests.Files;

public class ManifestTests
{
    [Fact]
    public void Any_path_and_any_metadata_survive_the_trip_to_the_generator()
    {
        const string Odd = "a;b #c %41 %\t\r\n é\\";
        var item = new PromptItem("/" + Odd, "/")
        {
            KeywordPattern = Odd,
            ClassName = "C",
            Namespace = "N",
            Accessibility = "public",
            Syntax = "text",
            IsFragment = true,
        };
        var manifest = new Manifest(
            new("/app", Odd, new([item, new("/b", "/")])) { IncludeFolders = new([Odd, "/c"]), PackageRoot = "/p" },
            new([
                new(Odd) { Text = Odd },
                new("/empty") { Text = "" },
                new("/d", IsFolder: true, new(FaultKind.LinkLoop)),
                new("/e", Fault: new(FaultKind.LegacyEncoding, 7)),
            ])
        )
        {
            Folder = Odd,
        };

        Assert.Equal(manifest, Manifest.Parse(manifest.ToString()));
    }
}
