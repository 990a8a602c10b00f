namespace PromptGen.Generator.Tests;

/// <summary>Generated code is read by users, so each change to it is reviewed. To accept one, rename the .received.cs file.</summary>
public class SnapshotTests
{
    private static readonly TestProject Project = new(
        ("prompts/greeting.mg", "<< Hello, ${user_name}! >>\n"),
        ("prompts/rules.md", "# Rules\n\n- Be kind.\n- Say \"please\".\n"),
        ("prompts/_tone.md", "Keep a {{ tone }} tone.\n"),
        (
            "prompts/support.md",
            """
            ---
            description: Answers a <customer>
            model: small
            parameters:
              tone: { enum: [formal, very-casual], default: formal }
              premium: false
              orders: null
              note: { type: "string?", description: From the last agent }
            ---
            @system
            You answer for a shop.
            @include('_tone')
            @if($premium && $tone !== 'formal')
            Thank them.
            @endif
            @foreach($orders as $order)
            {{ $loop->iteration }}. {{ $order->title }}
            @endforeach
            @user
            {{ $note ?? 'Hello' }}

            """
        )
    );

    [Theory]
    [InlineData("GreetingPrompt", "{ UserName = \"Alice\" }", "Hello, Alice!\n")]
    [InlineData("RulesPrompt", "()", "# Rules\n\n- Be kind.\n- Say \"please\".\n")]
    [InlineData(
        "SupportPrompt",
        "{ Premium = true, Tone = SupportPrompt.ToneOption.VeryCasual, Orders = new[] { new SupportPrompt.OrdersItem { Title = \"Pen\" } } }",
        "You answer for a shop.\nKeep a very-casual tone.\nThank them.\n1. Pen\n\nHello\n"
    )]
    public void Generated_code_matches_its_snapshot_and_runs(string type, string initializer, string expected)
    {
        var (code, snapshot) = (
            new Generated(Project).Sources[$"App.Prompts.{type}.g.cs"],
            Repository.PathTo($"tests/PromptGen.Generator.Tests/Snapshots/{type}")
        );
        var accepted = File.Exists(snapshot + ".g.cs") ? File.ReadAllText(snapshot + ".g.cs") : "";
        if (accepted != code)
        {
            File.WriteAllText(snapshot + ".received.cs", code);
        }

        Assert.Equal(accepted, code);
        Assert.Equal(expected, Generated.Evaluate(Project, $"new {type} {initializer}.Render()"));
    }
}
