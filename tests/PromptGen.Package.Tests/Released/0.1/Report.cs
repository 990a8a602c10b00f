using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading.Tasks;
using Library.Prompts;
using Microsoft.Extensions.AI;
using PromptGen;
using PromptGen.Testing;

namespace Library;

/// <summary>Uses what 0.1 offers, and gives the results as text.</summary>
public static class Report
{
    public static async Task<string> WriteAsync()
    {
        var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var order = NewOrder("Kim");
        var review = new ReviewPrompt
        {
            Title = "a\nb",
            Guides = [new RulesPrompt()],
            Files = [new("a.cs", "x\n```\n")],
        };
        var note = new NotePrompt { Topic = "tea" };
        foreach (
            var prompt in new IPrompt[]
            {
                order,
                review,
                note,
                new RulesPrompt(),
                new GreetingPrompt { UserName = "Al", Steps = 2 },
            }
        )
        {
            text.WriteLine(prompt.Render());
            prompt.RenderTo(text);
            text.WriteLine(string.Join("|", prompt.RenderMessages().Select(message => $"{message.Role} {message.Content.Length}")));
        }

        text.WriteLine(string.Join("|", note.RenderDirectives()));
        WriteCatalog(text);
        WriteFailure(text);
        await WriteCallAsync(text, order);
        return text.ToString();
    }

    private static OrderPrompt NewOrder(string name) =>
        new()
        {
            Order = new(OrderState.InTransit, 1.5, true, new("Lee"), ["pen", "ink"], ["gift"], new() { ["pen"] = 2.50m }),
            Name = name,
            Count = -12,
            Total = 3.5m,
            Due = new(2026, 3, 4),
            Rows = [new() { Title = "A" }, new() { Title = "B" }],
            Stock = new Dictionary<string, string> { ["pen"] = "2" },
            Tags = ["vip"],
            History = [new("assistant", "Earlier")],
        };

    private static void WriteCatalog(TextWriter text)
    {
        foreach (var info in PromptCatalog.All)
        {
            var parameters = info.Parameters.Select(parameter => $"{parameter.Name}:{parameter.IsRequired}:{parameter.Description}");
            text.WriteLine($"{info} {info.Hash} {info.Model} {string.Join(",", parameters)} {string.Join(",", info.Metadata.Keys)}");
        }
    }

    private static void WriteFailure(TextWriter text)
    {
        try
        {
            // The null is the point.
            NewOrder(null!).Render();
        }
        catch (InvalidOperationException e)
        {
            text.WriteLine(e.Message);
        }
    }

    private static async Task WriteCallAsync(TextWriter text, OrderPrompt order)
    {
        var main = new FakeChatClient().Enqueue(new HttpRequestException("Busy", null, HttpStatusCode.TooManyRequests));
        var spare = new FakeChatClient("Here: {\"stars\": 4, \"reason\": \"Quick\"}", "In parts");
        using var router = new PromptRouter(new Dictionary<string, IChatClient> { ["main"] = main, ["spare"] = spare });
        text.WriteLine((await router.GetResponseAsync(order)).Result);
        text.WriteLine($"{spare.Calls[0].Options?.ModelId} {spare.Calls[0].Options?.MaxOutputTokens} {order.ToChatMessages().Count}");
        await foreach (var update in spare.GetStreamingResponseAsync(new RulesPrompt()))
        {
            text.Write(update.Text);
        }

        text.WriteLine();
    }
}
