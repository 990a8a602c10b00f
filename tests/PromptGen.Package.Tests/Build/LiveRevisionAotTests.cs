using System.Runtime.InteropServices;

namespace PromptGen.Package.Tests.Build;

public class LiveRevisionAotTests
{
    [FactWith("clang", "gcc")]
    public void A_NativeAOT_program_checks_and_renders_a_live_revision_and_a_template()
    {
        const string Properties = """
            <PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization><TrimmerSingleWarn>false</TrimmerSingleWarn>
            <Optimize>false</Optimize><DebugType>none</DebugType><PromptGenFunctions>Shop.Helpers</PromptGenFunctions>
            """;
        using var app = new UserProject(properties: Properties, package: "PromptGen.Store");
        app.Write("prompts/_tone.md", "Be warm.\n");
        app.Write("notes.md", "# Public\nOpen.\n# Private\nClosed.\n");
        app.Write(
            "prompts/order.md",
            """
            ---
            output: Shop.Line
            token_budget: 40
            parameters: { order: { type: Shop.Order } }
            ---
            @include('_tone')
            @embed [notes.md # Public]
            {{ order.status }} @foreach(order.lines as $sku => $line){{ money(line.price) }}@endforeach
            """
        );
        app.Write(
            "Program.cs",
            """
            using System;
            using System.Collections.Generic;
            using System.Linq;
            using PromptGen;

            var order = new App.Prompts.OrderPrompt { Order = new(Shop.Status.InTransit, new() { [7] = new(2.50m) }, "secret") };
            await using var store = await PromptStore.OpenAsync("prompts.db", App.PromptCatalog.All);
            var text = "@include('_tone')\n@embed [notes.md # Public]\n@if(order.status == 'in-transit')\n"
                + "@foreach(order.lines as $sku => $line){{ sku }}: {{ money(line.price * 2) }}@endforeach\n@endif";
            await store.ActivateAsync("order", (await store.SaveAsync("order", text)).Number);
            IPrompt<Shop.Line> live = store.Resolve(order);
            Console.Write(live.Render());

            foreach (var refused in new[] { "{{ order.token }}", string.Concat(Enumerable.Repeat("word ", 50)) })
            {
                try
                {
                    await store.SaveAsync("order", refused);
                }
                catch (PromptCheckException e)
                {
                    Console.Write(e.Diagnostics[0].Id + " ");
                }
            }

            Console.Write(PromptTemplate.Parse("{{ name | upcase }}", "liquid").Bind(new Dictionary<string, object?> { ["name"] = "Kim" }));

            namespace Shop
            {
                enum Status { Placed, InTransit }
                record struct Line(decimal Price);
                record Order(Status Status, Dictionary<int, Line> Lines, string Token);
                static class Helpers { public static string Money(decimal amount) => $"${amount}"; }
            }
            """
        );

        app.Dotnet("publish", "-tl:off", "-r", $"linux-{RuntimeInformation.OSArchitecture}".ToLowerInvariant(), "-o", "out").Succeeded();

        Assert.Equal("Be warm.\n# Public\nOpen.\n7: $5.00\nPG3001 PG4002 KIM", Shell.Run(app["out/App"], [], app.Folder).Output);
    }
}
