namespace PromptGen.Templates.Tests;

/// <summary>One editable project for the tests of revisions, since compiling it is what takes their time.</summary>
internal static class Shop
{
    public const string Hello = """
        ---
        model: small
        max_tokens: 100
        parameters:
          customer: { type: Shop.Customer }
          vip: false
          language: English
          total: { type: decimal, format: F2, default: 1 }
          lines: null
        ---
        @include('_tone')
        @embed [notes.md # Public]
        Hello {{ customer.name }}{{ $vip ? '!' : '.' }} {{ language }} {{ total }}
        @if(customer.card){{ customer.address.city }} {{ customer.age }} {{ count(customer.secrets) }}@endif
        @foreach(customer.orders as $order){{ money(order.total) }} {{ describe(customer.address) }} {{ order.address.city }}@endforeach
        @foreach(lines as $line){{ line.title }}@endforeach

        """;

    public const string Prompty = """
        ---
        name: chat # was sk-comment
        apiKey: sk-top
        model:
          id: small
          connection: { endpoint: hidden-host, apiKey: sk-inner }
          options: { temperature: 0.5, extra: sk-option }
        template: liquid
        inputs:
          history: { kind: thread }
          question: { kind: string }
        ---
        system:
        Help.
        user:
        {{ question }}

        """;

    private const string Code = """
        namespace Shop
        {
            record Address(string City, string Street);
            record Card(string Number);
            record Order(decimal Total, Address Address, string Token);
            record Customer(string Name, string Password, int Age, Card Card, Address Address, List<Order> Orders, string[] Secrets);
            record Verdict(bool IsGood);
            record Feed(IEnumerable<int> Numbers) { public string Broken => throw new InvalidOperationException("broken"); }
            static class Helpers
            {
                public static string Money(decimal amount) => $"${amount}";
                public static string Describe(Address address) => address.ToString();
                public static string Secret() => "secret";
            }
        }

        static class Make
        {
            static readonly Shop.Customer Kim =
                new("Kim", "secret", 30, new("4111"), new("Oslo", "Main"), new() { new(2.5m, new("Bergen", "Side"), "t") }, new[] { "s" });
            static IEnumerable<int> Endless() { while (true) yield return 1; }

            public static IPrompt Hello() =>
                new HelloPrompt { Customer = Kim, Vip = true, Lines = new HelloPrompt.LinesItem[] { new() { Title = "pen" } } };
            public static IPrompt Judge() => new JudgePrompt { Topic = "ink" };
            public static IPrompt NoTopic() => new JudgePrompt { Topic = null! };
            public static IPrompt Feed() => new FeedPrompt { Feed = new(Endless()), Size = 2000, Text = "ab" };
            public static IPrompt Triage() => new TriagePrompt { Customer = Kim, Input = "Hi", Tone = TriagePrompt.ToneOption.Warm };
            public static IPrompt TriageV2() => new TriageV2Prompt { Customer = Kim, Input = "Hi", Tone = TriageV2Prompt.ToneOption.Warm };
            public static IPrompt TriageV1() => new TriageV1Prompt { Customer = Kim, Input = "Hi", Tone = "cold" };
            public static IPrompt Chat() =>
                new ChatPrompt { Question = "Why?", History = new PromptMessage[] { new("assistant", "Earlier") } };
            public static IPrompt Joke() => new JokePrompt { Input = "cats", TimeToday = "Monday" };
            public static IPrompt Greet() => new GreetPrompt { Name = "Kim" };
            public static IPrompt Notes() => new NotePrompt { Name = "Kim" };
            public static IPrompt Commit() => new CommitPrompt { File = "a.cs" };
            public static IPrompt Photo() => new PhotoPrompt { Photo = PromptMedia.FromBytes(new byte[] { 1 }, "image/png") };
        }
        """;

    private const string Customer = "customer: { type: Shop.Customer }, input: null";

    public static TestProject Project { get; } =
        new(
            ("prompts/hello.md", Hello),
            ("prompts/_tone.md", "{{-- an internal remark --}}\nBe warm.\n"),
            ("prompts/_unused.md", "Not included.\n"),
            ("notes.md", "# Public\nOpen.\n# Private\nClosed.\n"),
            ("Types.cs", "class Secret;"),
            (
                "prompts/judge.md",
                "---\noutput: Shop.Verdict\ntoken_budget: 30\n"
                    + "examples:\n  - { name: ink, values: { topic: ink }, contains: [ink], excludes: [sorry] }\n---\nJudge {{ topic }}.\n"
            ),
            (
                "prompts/feed.md",
                "---\nparameters: { feed: { type: Shop.Feed }, size: { type: int }, text: null, never: false }\n---\n"
                    + "Feed {{ size }} {{ text }}@if(never){{ feed.broken }}{{ join(feed.numbers, '') }}@endif"
            ),
            ("prompts/triage/metadata.json", """{ "active_version": 2, "temperature": 0.2 }"""),
            (
                "prompts/triage/v1/user.md",
                $"---\nparameters: {{ {Customer}, tone: null, note: none }}\n---\nOld {{{{ input }}}} {{{{ customer.age }}}} {{{{ tone }}}} {{{{ note }}}}"
            ),
            (
                "prompts/triage/v2/system.md",
                $"---\nparameters: {{ {Customer}, tone: {{ enum: [warm] }} }}\n---\nSort for {{{{ customer.name }}}}, {{{{ tone }}}}.\n"
            ),
            ("prompts/triage/v2/user.md", "{{ input }}"),
            ("prompts/triage/v3/user.md", "---\noutput: Shop.Verdict\n---\n{{ extra }} @if(input > 1) x @endif"),
            ("prompts/chat.prompty", Prompty),
            ("prompts/Joke/skprompt.txt", "A {{$style}} joke on {{$input}}, {{time.today $input}}."),
            (
                "prompts/Joke/config.json",
                """{ "input_variables": [{ "name": "style", "default": "dry" }], "completion": { "max_tokens": 9 } }"""
            ),
            ("prompts/greet.yaml", "max_tokens: 5\nsystem_prompt: Be kind.\nprompt: Greet {{ name }}.\n"),
            ("prompts/note.md", "---\nparameters: { name: null }\n---\nNote <%= name %>."),
            ("prompts/commit.txt", "Describe $(echo [FILE])\n"),
            ("prompts/photo.md", "See\n@attach($photo)\n"),
            ("prompts/shared.md", "@include('rules.md')\n@embed [acme/style.txt]\n"),
            ("../guidelines/rules.md", "Rules.\n"),
            ("/packages/acme/1.0/fragments/acme/style.txt", "Style.\n")
        )
        {
            Item = item =>
                item with
                {
                    Functions = "Shop.Helpers",
                    Shell = item.Path.EndsWith("commit.txt", StringComparison.Ordinal) ? "true" : null,
                },
            IncludeFolders = ["../guidelines", "/packages/acme/1.0/fragments"],
        };

    public static EditableProject Built { get; } = new(Project, Code);

    public static PromptContract InTool(string name) =>
        EditableProject.ForTool(Project).Single(contract => contract.Info.ToString() == name);
}
