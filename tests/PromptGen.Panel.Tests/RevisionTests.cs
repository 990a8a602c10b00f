using System.IO.Compression;
using static PromptGen.PromptVariant;

namespace PromptGen.Panel.Tests;

public class RevisionTests : PanelTest
{
    [Fact]
    public async Task A_revision_is_compared_with_what_is_live_unless_the_reader_chooses()
    {
        await SaveAsync("One", "Two", "Three");
        await Store.ActivateAsync("hello", 1);

        Assert.Equal(["One", "Three"], (await Kim.GetAsync("revisions?name=hello")).Texts("del, ins"));
        Assert.Equal(["Three", "Two"], (await Kim.GetAsync("revisions?name=hello&from=r3&to=r2")).Texts("del, ins"));
        Assert.Contains("Be kind.", (await Kim.GetAsync("revisions?name=hello&from=compiled")).Texts("del"));
    }

    [Fact]
    public async Task Each_change_is_logged_under_the_users_name()
    {
        await SaveAsync("One", "Two");

        await Kim.PostAsync("activate?name=hello", ("variant", "r2"));
        await Kim.PostAsync("restore?name=hello", ("number", "1"));
        await Kim.PostAsync("split?name=hello", ("first", "r3"), ("percent", "10"), ("second", "r2"));
        await Kim.PostAsync("delete?name=hello", ("number", "1"));
        var answer = await Kim.PostAsync("activate?name=hello", ("variant", "compiled"));

        string[] log =
        [
            "kim reset the prompt, so that no revision is live",
            "kim deleted revision 1",
            "kim split the calls between revision 3 (10%) and revision 2 (90%)",
            "kim saved revision 3",
            "kim activated revision 2",
            "bo saved revision 2",
            "bo saved revision 1",
        ];
        Assert.Equal(log, answer.Texts(".log p"));
        Assert.Equal("Now live: the compiled text.", answer.Text(".notice"));
    }

    [Fact]
    public async Task A_split_that_is_given_the_other_way_round_keeps_its_order_and_so_its_keys()
    {
        await SaveAsync("One");
        await Store.SplitAsync("hello", Compiled, 90, OfRevision(1), 10);

        await Kim.PostAsync("split?name=hello", ("first", "r1"), ("percent", "30"), ("second", "compiled"));

        var status = await Store.GetStatusAsync("hello");
        Assert.Equal([(Compiled, 70), (OfRevision(1), 30)], status?.Live.Select(share => (share.Variant, share.Weight)));
    }

    [Fact]
    public async Task Rolling_back_offers_the_last_live_text_that_is_still_there()
    {
        await SaveAsync("One", "Two", "Three");
        await Store.ActivateAsync("hello", 1);
        await Store.ActivateAsync("hello", 2);
        await Store.SplitAsync("hello", OfRevision(3), 1, OfRevision(2), 1);
        await Store.ActivateAsync("hello", 3);
        Assert.Equal("Roll back to revision 2", (await Kim.GetAsync("revisions?name=hello")).Text(".live header button"));

        await Store.DeleteAsync("hello", 2);

        Assert.Equal("Roll back to revision 1", (await Kim.GetAsync("revisions?name=hello")).Text(".live header button"));
    }

    [Theory]
    [InlineData("delete", "number=1", HttpStatusCode.Conflict, "Revision 1 of 'hello' is live")]
    [InlineData("activate", "variant=r7", HttpStatusCode.NotFound, "has no revision 7")]
    [InlineData("split", "first=r1 second=r1 percent=5", HttpStatusCode.BadRequest, "both are 'revision 1'.")]
    [InlineData("split", "first=r1 second=compiled percent=100", HttpStatusCode.BadRequest, "from 1% to 99%")]
    public async Task A_change_that_is_refused_says_why_on_the_revisions_page(
        string route,
        string form,
        HttpStatusCode status,
        string reason
    )
    {
        await SaveAsync("One");
        await Store.ActivateAsync("hello", 1);

        var answer = await Kim.PostAsync(
            $"{route}?name=hello",
            [.. form.Split(' ').Select(field => field.Split('=')).Select(pair => (pair[0], pair[1]))]
        );

        Assert.Equal((status, "All calls get revision 1"), (answer.Status, answer.Text("#live-title")));
        Assert.Contains(reason, answer.Text(".notice"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_prompt_with_no_file_goes_with_its_last_revision()
    {
        await Store.CreateAsync("mail", "Dear reader");

        var answer = await Kim.PostAsync("delete?name=mail", ("number", "1"));

        Assert.Equal((HttpStatusCode.OK, "kim deleted revision 1"), (answer.Status, answer.Texts(".log span")[0]));
    }

    [Fact]
    public async Task A_download_is_the_file_with_the_keys_that_the_revision_inherits()
    {
        await SaveAsync("Hi {{ name }}\r\n");
        await Store.CreateAsync("mail/où", "Dear\r\nreader", "liquid");

        using var file = await Kim.Client.GetAsync("download?name=hello&number=1");
        using var loose = await Kim.Client.GetAsync("download?name=mail/où&number=1");

        Assert.Equal("hello.md", file.Content.Headers.ContentDisposition?.FileNameStar);
        Assert.Matches(@"(?s)^---\ndescription: Greets a customer\n.*---\nHi \{\{ name \}\}\n\z", await file.Content.ReadAsStringAsync());
        Assert.Equal(
            ("où.liquid", "Dear\nreader"),
            (loose.Content.Headers.ContentDisposition?.FileNameStar, await loose.Content.ReadAsStringAsync())
        );
    }

    [Fact]
    public async Task A_prompt_of_several_files_is_downloaded_as_an_archive_of_them()
    {
        await Store.SaveAsync("triage", "==> system.md <==\nSort well.\n\n==> user.md <==\n{{ message }}\n");

        using var archive = new ZipArchive(new MemoryStream(await Kim.Client.GetByteArrayAsync("download?name=triage&number=1")));

        var files = archive.Entries.Select(entry => (entry.FullName, new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Equal([("system.md", "Sort well.\n"), ("user.md", "{{ message }}\n")], files);
    }
}
