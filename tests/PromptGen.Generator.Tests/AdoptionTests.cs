using System.Globalization;
using Microsoft.CodeAnalysis;

namespace PromptGen.Generator.Tests;

public class AdoptionTests
{
    private static readonly TestProject Sound = new(("prompts/chat/ask.yaml", "template: '{{$a}}'"));

    [Fact]
    public void Only_the_use_of_a_class_with_errors_fails_and_it_says_why()
    {
        var project = new TestProject(("prompts/bad.yaml", "template: '{{$a.\"\\\\\"}}'"), ("prompts/good.md", "a"));

        Assert.Equal("good", Generated.Evaluate(project, "App.PromptCatalog.All.Single().Name"));
        var error = Assert.Single(new Generated(project, "class C { object P = new BadPrompt(); }").CompilerDiagnostics);
        Assert.Equal(DiagnosticSeverity.Error, error.Severity);
        Assert.Contains("prompts/bad.yaml(1): PG1801: '$a.\"", error.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("namespace App.Prompts.Chat { class AskPrompt { } }")]
    [InlineData("namespace App.Prompts.Chat { /** <summary/> */ public partial class AskPrompt { } }")]
    [InlineData("namespace App.Prompts.Chat { partial class AskPrompt { public string Render() => \"\"; } }")]
    [InlineData("namespace App.Prompts.Chat.AskPrompt { }")]
    [InlineData("namespace App.Prompts { static class Chat { } }")]
    public void An_adopted_class_yields_to_the_users_own_code(string code)
    {
        var generated = new Generated(Sound, code);

        Assert.Equal("PG2103", Assert.Single(generated.PromptDiagnostics).Id);
        Generated.AssertNone(generated.CompilerDiagnostics);
    }

    [Fact]
    public void Another_tools_output_key_names_no_type()
    {
        var generated = new Generated(TestProject.Of(".liquid", "---\noutput: index.html\n---\nHi"));

        Assert.Equal("PG2102", Assert.Single(generated.PromptDiagnostics).Id);
        Generated.AssertNone(generated.CompilerDiagnostics);
    }

    [Fact]
    public void A_partial_class_extends_an_adopted_one()
    {
        const string Part = "namespace App.Prompts.Chat { partial class AskPrompt { public string Twice => Render() + Render(); } }";

        Assert.Equal("xx", Generated.Evaluate(Sound, "new App.Prompts.Chat.AskPrompt { A = \"x\" }.Twice", Part));
    }

    [Fact]
    public void An_edit_to_CSharp_emits_no_adopted_class_again()
    {
        var result = GeneratorInputs
            .Driver(Sound.AdditionalTexts(), trackSteps: true)
            .RunGenerators(Generated.Compilation("class A { }"))
            .RunGenerators(Generated.Compilation("class B { }"))
            .GetRunResult()
            .Results[0];

        Assert.Equal(IncrementalStepRunReason.Cached, Assert.Single(result.TrackedSteps[Steps.Emit]).Outputs[0].Reason);
    }

    [Fact]
    public void The_earlier_class_renders_as_before_and_is_hidden_from_completion()
    {
        var project = new TestProject(("prompts/Joke/skprompt.txt", "# a\n{{$b}}"));
        const string Kept = "App.Prompts.Joke.SkpromptPrompt";
        const string State =
            $"typeof({Kept}).GetCustomAttributes(false).OfType<System.ComponentModel.EditorBrowsableAttribute>().Single().State";

        Assert.Equal("{{$b}}Never", Generated.Evaluate(project, $"new {Kept}().Render() + {State}"));
    }
}
