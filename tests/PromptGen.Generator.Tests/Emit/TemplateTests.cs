namespace PromptGen.Generator.Tests.Emit;

public class TemplateTests
{
    private const string Secrets = """
        ---
        model:
          id: small
          connection: { kind: key, endpoint: "https://secret.example", apiKey: secret-1 }
          configuration: { azure_endpoint: secret-2, api_key: secret-3 }
          options: { temperature: 0.5, additionalProperties: { key: secret-4 } }
          parameters: { data_sources: [{ authentication: { key: secret-5 } }] }
        tools: [{ name: search, connection: { apiKey: secret-6 } }]
        metadata: { token: secret-7 }
        inputs: { a: { default: "${env:A:secret-8}" }, unused: secret-9 }
        sample: { a: secret-10 }
        ---
        {{ a }}
        """;

    [Fact]
    public void No_key_or_endpoint_reaches_the_generated_code_or_a_message()
    {
        var generated = new Generated(
            new(
                ("prompts/whole.prompty", Secrets),
                ("prompts/faulty.prompty", Secrets + "{% macro %}"),
                ("prompts/open.prompty", Secrets.Replace("---\n{{", "{{", StringComparison.Ordinal)),
                ("prompts/late.prompty", "# A note\n" + Secrets),
                ("prompts/alias.prompty", Secrets.Replace("secret-1", "*secret-1", StringComparison.Ordinal))
            )
        );
        var all = string.Concat(generated.Sources.Values.Concat(generated.PromptDiagnostics.Select(found => found.ToString())));

        Assert.Equal(4, generated.PromptDiagnostics.Count);
        Assert.Contains("\"small\"", all, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", all, StringComparison.Ordinal);

        // The C# compiler can embed a file that a line directive names.
        Assert.DoesNotMatch("#line.*prompty", all);
    }

    [Fact]
    public void Roles_threads_and_the_users_types_work_in_generated_code()
    {
        const string Chat = "---\ninputs: [{ name: past, kind: thread }]\n---\nHi\n{{ past }}\n{{ role }}:\nSee ![a]({{ photo }})\n";
        const string Order = """
            ---
            parameters: { o: { type: Order } }
            ---
            {% if o.paid %}paid{% endif %}{% if o.total %}{{ o.total }}{% endif %}{% if o.tags == empty and o.note == blank %}!{% endif %}
            {{- o.tags.size }} {{ o.due | date: "%-d %b" }} {{ o.at | date: "%R %z" }} {{ o.note | default: "none" | truncate: 4 }}
            """;
        const string Code = """
            record Order(bool Paid, int Total, string[] Tags, string? Note, DateOnly Due, DateTime At);
            static class Calls
            {
                public static string Chat(string role)
                {
                    var photo = PromptMedia.FromBytes(new byte[1], "image/png");
                    try
                    {
                        var prompt = new ChatPrompt { Past = new[] { new PromptMessage("assistant", "a") }, Role = role, Photo = photo };
                        return string.Concat(prompt.RenderMessages().Select(m => $"<{m.Role}>{m.Content}"));
                    }
                    catch (InvalidOperationException e)
                    {
                        return e.Message;
                    }
                }

                public static string Order() =>
                    new OrderPrompt { O = new(false, 0, new string[0], null, new(2026, 3, 4), new(2026, 3, 4, 9, 5, 0)) }.Render();
            }
            """;
        var project = new TestProject(("prompts/chat.prompty", Chat), ("prompts/order.liquid", Order));

        var results = Generated
            .Evaluate(project, """Calls.Chat("User") + "|" + Calls.Chat("boss") + "|" + Calls.Order()""", Code)
            ?.Split('|');

        Assert.NotNull(results);
        Assert.Equal("<system>Hi<assistant>a<user>See [image/png]", results[0]);
        Assert.Contains("'boss' is given as a role", results[1], StringComparison.Ordinal);
        Assert.Equal("0!0 4 Mar 09:05 +0000 none", results[2]);
    }
}
