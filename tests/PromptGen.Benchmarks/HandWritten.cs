using System.Runtime.CompilerServices;
using PromptGen.Benchmarks.Prompts;

namespace PromptGen.Benchmarks;

/// <summary>
/// <c>Render()</c> against the best that C# can do by hand: add up the lengths, then fill one string.
/// It reads the same properties, and neither checks them for null nor allows for their changing.
/// </summary>
internal static class HandWritten
{
    private const string Intro = ". " + Prose.Role + "\n" + Prose.Style + "\nCustomer: ";
    private const string Closing = Prose.Closing + "\nReply in ";

    public static void Compare()
    {
        Console.WriteLine("| prompt | by hand | Render() | ratio | the floor | bytes beyond the result |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        var greeting = Workloads.Greeting();
        var support = Workloads.Support();
        var retrieval = Workloads.Retrieval();
        var reply = Workloads.Reply();
        var desk = Workloads.Desk();
        var quote = Workloads.Quote();
        Compare("greeting", () => Render(greeting), () => greeting.Render());
        Compare("support", () => Render(support), () => support.Render());
        Compare("retrieval", () => Render(retrieval), () => retrieval.Render());
        Compare("Semantic Kernel", () => Render(reply), () => reply.Render());
        Compare("Liquid", () => Render(desk), () => desk.Render());
        Compare("functions", () => HandWrittenQuote.Render(quote), () => quote.Render());
    }

    private static void Compare(string name, Func<string> byHand, Func<string> generated)
    {
        var text = generated();
        if (byHand() != text)
        {
            throw new InvalidOperationException($"The code by hand gives another text for {name}:\n{byHand()}");
        }

        string Floor() => new(text.AsSpan());

        var times = Turns.LeastTimes([byHand, generated, Floor]);
        var extra = Allocated(generated) - Allocated(Floor);
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {name} | {times[0]:F1} ns | {times[1]:F1} ns | {times[1] / times[0]:F2}x | {times[2]:F1} ns | {extra} |"
            )
        );
    }

    private static long Allocated(Func<string> render)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(render());
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static string Render(GreetingPrompt prompt)
    {
        const string End = "! Thank you for getting in touch with us. How can I help today?\n";

        return string.Create("Hello, ".Length + prompt.Name.Length + End.Length, prompt, static (span, p) =>
        {
            var text = new Filler(span);
            text.Add("Hello, ");
            text.Add(p.Name);
            text.Add(End);
        });
    }

    private static string Render(SupportPrompt prompt)
    {
        const string Fixed =
            "You are , a support agent at " + Intro + ", on the  plan, with  open tickets.\nRecent orders:\n" + Closing + " to: \n";

        var length = Fixed.Length + prompt.Agent.Length + prompt.Company.Length + prompt.Customer.Length + prompt.Plan.Length;
        length += Filler.Digits(prompt.OpenTickets) + prompt.Language.Length + prompt.Question.Length;
        length += prompt.Premium ? Prose.Premium.Length + 1 : 0;
        length += prompt.Escalated ? Prose.Escalated.Length + 1 : 0;
        length += prompt.Trial ? Prose.Trial.Length + 1 : 0;
        length += Filler.LengthOf(prompt.Orders, each: 3);
        return string.Create(length, prompt, static (span, p) =>
        {
            var text = new Filler(span);
            Open(ref text, p.Agent, p.Company, p.Customer, p.Plan);
            text.Add(" plan, with ");
            text.Add(p.OpenTickets);
            text.Add(" open tickets.\n");
            AddIf(ref text, p.Premium, Prose.Premium + "\n");
            AddIf(ref text, p.Escalated, Prose.Escalated + "\n");
            AddIf(ref text, p.Trial, Prose.Trial + "\n");
            text.Add("Recent orders:\n");
            var orders = p.Orders;
            for (int i = 0, count = orders.Count; i < count; i++)
            {
                text.Add("- ");
                text.Add(orders[i]);
                text.Add('\n');
            }

            text.Add(Closing);
            Close(ref text, p.Language, p.Question);
        });
    }

    private static string Render(RetrievalPrompt prompt)
    {
        const string Start = "Answer from these documents only.\n";

        var length = Start.Length + "Question: \n".Length + prompt.Question.Length;
        var all = prompt.Documents;
        for (int i = 0, count = all.Count; i < count; i++)
        {
            var document = all[i];
            length += "## \n\n".Length + document.Title.Length + document.Text.Length;
        }

        return string.Create(length, prompt, static (span, p) =>
        {
            var text = new Filler(span);
            text.Add(Start);
            var documents = p.Documents;
            for (int i = 0, count = documents.Count; i < count; i++)
            {
                var document = documents[i];
                text.Add("## ");
                text.Add(document.Title);
                text.Add('\n');
                text.Add(document.Text);
                text.Add('\n');
            }

            text.Add("Question: ");
            text.Add(p.Question);
            text.Add('\n');
        });
    }

    private static string Render(ReplyPrompt prompt)
    {
        const string Fixed = "You are , a support agent at " + Intro + ", on the  plan.\n" + Closing + " to: \n";

        var length = Fixed.Length + prompt.Agent.Length + prompt.Company.Length + prompt.Customer.Length + prompt.Plan.Length;
        length += prompt.Language.Length + prompt.Question.Length;
        return string.Create(length, prompt, static (span, p) =>
        {
            var text = new Filler(span);
            Open(ref text, p.Agent, p.Company, p.Customer, p.Plan);
            text.Add(" plan.\n" + Closing);
            Close(ref text, p.Language, p.Question);
        });
    }

    private static string Render(DeskPrompt prompt)
    {
        const string Fixed = "You are , a support agent at " + Intro + ", on the  plan.\nRecent orders:\n" + Closing + " to: \n";
        const string Escalated = "An earlier conversation about this matter was escalated to ";
        const string Advice =
            ". Do not ask the customer to explain again, and offer a call with a supervisor if you cannot settle it now.\n";

        var length = Fixed.Length + prompt.Agent.Length + prompt.Company.Length + prompt.Customer.Length + prompt.Plan.Length;
        length += LanguageOf(prompt).Length + prompt.Question.Length;
        length += prompt.Premium ? Prose.Premium.Length + 1 : 0;
        length += string.IsNullOrEmpty(prompt.Escalation) ? 0 : Escalated.Length + prompt.Escalation.Length + Advice.Length;
        length += prompt.Trial ? Prose.Trial.Length + 1 : 0;
        var all = prompt.Orders;
        for (int i = 0, count = all.Count; i < count; i++)
        {
            length += Filler.Digits(i + 1) + ". \n".Length + all[i].Length;
        }

        return string.Create(length, prompt, static (span, p) =>
        {
            var text = new Filler(span);
            Open(ref text, p.Agent, p.Company, p.Customer, p.Plan);
            text.Add(" plan.\n");
            AddIf(ref text, p.Premium, Prose.Premium + "\n");
            if (!string.IsNullOrEmpty(p.Escalation))
            {
                text.Add(Escalated);
                text.Add(p.Escalation);
                text.Add(Advice);
            }

            AddIf(ref text, p.Trial, Prose.Trial + "\n");
            text.Add("Recent orders:\n");
            var orders = p.Orders;
            for (int i = 0, count = orders.Count; i < count; i++)
            {
                text.Add(i + 1);
                text.Add(". ");
                text.Add(orders[i]);
                text.Add('\n');
            }

            text.Add(Closing);
            Close(ref text, LanguageOf(p), p.Question);
        });
    }

    private static string LanguageOf(DeskPrompt prompt) => string.IsNullOrEmpty(prompt.Language) ? "English" : prompt.Language;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Open(ref Filler text, string agent, string company, string customer, string plan)
    {
        text.Add("You are ");
        text.Add(agent);
        text.Add(", a support agent at ");
        text.Add(company);
        text.Add(Intro);
        text.Add(customer);
        text.Add(", on the ");
        text.Add(plan);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddIf(ref Filler text, bool holds, string line)
    {
        if (holds)
        {
            text.Add(line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Close(ref Filler text, string language, string question)
    {
        text.Add(language);
        text.Add(" to: ");
        text.Add(question);
        text.Add('\n');
    }
}
