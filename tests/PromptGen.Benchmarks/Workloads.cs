using System.Globalization;
using System.Text;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>How an engine spells a value, a condition and a loop.</summary>
internal sealed record Tags(Func<string, string> Value, Func<string, string, string> If, Func<string, Func<string, string>, string> For);

/// <summary>The same texts for every contender. The prompt objects are the other engines' models too.</summary>
internal static class Workloads
{
    public static GreetingPrompt Greeting() => new() { Name = "Alexandra" };

    public static SupportPrompt Support() =>
        new()
        {
            Agent = "Sam",
            Company = "Inkwell & Sons",
            Customer = "Alexandra Novak",
            Plan = "Business",
            Language = "English",
            Question =
                "My ink was due on Monday and has not come. Can you tell me where it is, and whether I can still change the address?",
            OpenTickets = 2,
            Premium = true,
            Escalated = true,
            Orders =
            [
                "Fountain pen <fine>, delivered on 2 March",
                "Blue ink, 50 ml, in transit since 9 March",
                "Notebook A5, dotted, returned on 11 March",
                "Blotting paper, 20 sheets, delivered on 12 March",
                "Pen case, brown leather, packed today",
            ],
        };

    public static ReplyPrompt Reply()
    {
        var support = Support();
        return new()
        {
            Agent = support.Agent,
            Company = support.Company,
            Customer = support.Customer,
            Plan = support.Plan,
            Language = support.Language,
            Question = support.Question,
        };
    }

    public static DeskPrompt Desk()
    {
        var support = Support();
        return new()
        {
            Agent = support.Agent,
            Company = support.Company,
            Customer = support.Customer,
            Plan = support.Plan,
            Premium = true,
            Escalation = "the warehouse",
            Orders = support.Orders,
            Question = support.Question,
        };
    }

    public static QuotePrompt Quote() =>
        new()
        {
            Customer = " Alexandra Novak ",
            Tags = ["fountain pens", "blue ink", "dotted paper", "leather"],
            Lines = Support().Orders,
            Total = 128.5m,
            Note = string.Concat(Enumerable.Repeat("Please leave the parcel with Smith & Sons <next door> if nobody is in. ", 5)),
        };

    public static RetrievalPrompt Retrieval() =>
        new()
        {
            Question = "Which inks are waterproof?",
            Documents =
            [
                .. Enumerable
                    .Range(1, 50)
                    .Select(i => new RetrievalPrompt.DocumentsItem
                    {
                        Title = $"Document {i}",
                        Text = $"{i} {Prose.Role} {Prose.Style} {Prose.Closing}"[..1024],
                    }),
            ],
        };

    public static string Template(IPrompt prompt, Tags t) =>
        prompt switch
        {
            GreetingPrompt => $"Hello, {t.Value("Name")}! Thank you for getting in touch with us. How can I help today?\n",
            SupportPrompt => $"You are {t.Value("Agent")}, a support agent at {t.Value("Company")}. {Prose.Role}\n{Prose.Style}\n"
                + $"Customer: {t.Value("Customer")}, on the {t.Value("Plan")} plan, with {t.Value("OpenTickets")} open tickets."
                + t.If("Premium", "\n" + Prose.Premium)
                + t.If("Escalated", "\n" + Prose.Escalated)
                + t.If("Trial", "\n" + Prose.Trial)
                + $"\nRecent orders:{t.For("Orders", item => $"\n- {t.Value(item)}")}\n{Prose.Closing}\nReply in {t.Value("Language")} to: {t.Value("Question")}\n",
            _ =>
                $"Answer from these documents only.{t.For("Documents", item => $"\n## {t.Value(item + ".Title")}\n{t.Value(item + ".Text")}")}\nQuestion: {t.Value("Question")}\n",
        };

    public static string ByHand(GreetingPrompt p) =>
        new StringBuilder()
            .Append("Hello, ")
            .Append(p.Name)
            .Append("! Thank you for getting in touch with us. How can I help today?\n")
            .ToString();

    public static string ByHand(SupportPrompt p)
    {
        var text = new StringBuilder()
            .Append("You are ")
            .Append(p.Agent)
            .Append(", a support agent at ")
            .Append(p.Company)
            .Append(". " + Prose.Role + "\n" + Prose.Style + "\nCustomer: ")
            .Append(p.Customer)
            .Append(", on the ")
            .Append(p.Plan)
            .Append(CultureInfo.InvariantCulture, $" plan, with {p.OpenTickets} open tickets.\n")
            .Append(p.Premium ? Prose.Premium + "\n" : null)
            .Append(p.Escalated ? Prose.Escalated + "\n" : null)
            .Append(p.Trial ? Prose.Trial + "\n" : null)
            .Append("Recent orders:\n");
        foreach (var order in p.Orders)
        {
            text.Append("- ").Append(order).Append('\n');
        }

        return text.Append(Prose.Closing + "\nReply in ").Append(p.Language).Append(" to: ").Append(p.Question).Append('\n').ToString();
    }

    public static string ByHand(RetrievalPrompt p)
    {
        var text = new StringBuilder("Answer from these documents only.\n");
        foreach (var document in p.Documents)
        {
            text.Append("## ").Append(document.Title).Append('\n').Append(document.Text).Append('\n');
        }

        return text.Append("Question: ").Append(p.Question).Append('\n').ToString();
    }
}
