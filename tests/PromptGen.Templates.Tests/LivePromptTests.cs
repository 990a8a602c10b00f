namespace PromptGen.Templates.Tests;

public class LivePromptTests
{
    [Fact]
    public void A_typed_prompt_stays_one()
    {
        var typed = typeof(IPrompt<>).MakeGenericType(Shop.Built.TypeNamed("Shop.Verdict"));

        Assert.IsAssignableFrom(typed, Shop.Built.Revise("Judge", "Rate {{ topic }}."));
    }

    [Fact]
    public void A_revision_that_fails_gives_way_with_nothing_half_written()
    {
        var failures = new List<string>();
        var compiled = Shop.Built.Make("Feed");
        var revision = Shop.Built["feed"].Check("---\nmodel: other\n---\nStart {{ feed.broken }}").OrThrow();
        var live = Assert.IsType<LivePrompt>(revision.Bind(compiled, (prompt, e) => failures.Add($"{prompt.Tag} {e.Message}"), tag: 7));
        Assert.Same(revision.Info, live.Info);

        Checks.AssertSameOutput(compiled, live, "");

        Assert.Equal(["7 broken"], failures.Distinct());
        Assert.Same(compiled.Info, live.Info);
    }

    [Fact]
    public void A_value_that_the_compiled_prompt_refuses_too_is_no_fault_of_the_revision()
    {
        var live = Shop.Built.Revise("NoTopic", "Rate {{ topic }}.");

        Assert.Contains("Topic is null", Assert.Throws<InvalidOperationException>(live.Render).Message);
    }

    [Fact]
    public void An_instance_of_another_class_comes_back_as_it_is()
    {
        var revision = Shop.Built["triage@2"].Check("New").OrThrow();

        Assert.All(["Hello", "TriageV1"], method => Assert.IsNotType<LivePrompt>(revision.Bind(Shop.Built.Make(method))));
        Assert.All(["Triage", "TriageV2"], method => Assert.Equal("New", revision.Bind(Shop.Built.Make(method)).Render()));
    }

    [Fact]
    public void An_attachment_stays_one()
    {
        var live = Shop.Built.Revise("Photo", "See\n@attach($photo)\n");
        var outer = PromptTemplate
            .Parse("Context: c\n    Include: $1\n", "metaphor")
            .Bind(new Dictionary<string, object?> { ["arg1"] = new[] { live } });

        Assert.Contains(CompilerServices.MessageParts.Of(Assert.Single(live.RenderMessages())), part => part is PromptMedia);
        Assert.Contains("attachment", Assert.Throws<InvalidOperationException>(outer.Render).Message);
    }

    [Fact]
    public void A_contract_and_a_revision_are_safe_on_many_threads()
    {
        var contract = Shop.Built["hello"];
        var compiled = Shop.Built.Make("Hello");
        var shared = contract.Check(contract.Text).OrThrow();

        Parallel.For(0, 40, _ =>
            Assert.Equal(shared.Bind(compiled).Render(), contract.Check(contract.Text).OrThrow().Bind(compiled).Render())
        );
        Assert.Equal(compiled.Render(), shared.Bind(compiled).Render());
    }

    [Fact]
    public void Another_version_that_fits_reads_its_own_members_and_has_its_own_defaults()
    {
        var version = Shop.Built["triage@2"].CheckVersion(Shop.Built["triage@1"]).OrThrow();
        var live = version.Bind(Shop.Built.Make("Triage"), (_, failure) => Assert.Fail(failure.ToString()));

        Assert.Equal("Old Hi 30 warm none", live.Render());
        Assert.Same(Shop.Built["triage@1"].Info, live.Info);
    }

    [Fact]
    public void A_version_that_does_not_fit_is_refused_with_each_reason()
    {
        var reasons = Shop.Built["triage@2"].CheckVersion(Shop.Built["triage@3"]).Diagnostics.Select(found => found.Message);

        Assert.Collection(
            reasons,
            reason => Assert.Contains("It needs 'extra'", reason),
            reason => Assert.Contains("'input' as int", reason),
            reason => Assert.Contains("'output'", reason)
        );
        Assert.Equal("PG0007:1", Shop.Built["triage@1"].CheckVersion(Shop.Built["triage@2"]).Errors());
    }
}
