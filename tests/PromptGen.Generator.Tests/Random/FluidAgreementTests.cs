using System.Text.RegularExpressions;
using Fluid;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Tests.Random;

public partial class FluidAgreementTests
{
    private const int Templates = 80;

    [Fact]
    public void Liquid_renders_what_Fluid_does()
    {
        foreach (var (template, byFluid, interpreted, generated) in Renderings(seed: 1, ".liquid"))
        {
            Assert.True(byFluid == generated.Render(), $"{template}\nFluid:\n{byFluid}\nOurs:\n{generated.Render()}");
            Assert.Equal(byFluid, Interpreter.Join(interpreted));
        }
    }

    [Fact]
    public void Prompty_gives_the_messages_that_cutting_and_trimming_the_rendered_text_does()
    {
        foreach (var (template, byFluid, interpreted, generated) in Renderings(seed: 2, ".prompty"))
        {
            string[] pieces = ["system", .. RoleLine().Split(byFluid)];
            var cut = pieces.Chunk(2).Select(pair => new Message(pair[0].ToLowerInvariant(), pair[1].Trim()));
            var expected = cut.Where(message => message.Content.Length > 0).ToList();

            Assert.True(expected.SequenceEqual(interpreted), $"{template}\nFluid:\n{byFluid}\nOurs:\n{string.Join("\n", interpreted)}");
            Assert.Equal(expected, generated.RenderMessages().Select(message => new Message(message.Role, message.Content)));
        }
    }

    private static IEnumerable<(string Template, string ByFluid, IReadOnlyList<Message> Interpreted, IPrompt Generated)> Renderings(
        int seed,
        string extension
    )
    {
        var random = new System.Random(seed);
        var writer = new RandomLiquid(random, hasRoles: extension == ".prompty");
        var values = new RandomValues(random);
        var templates = Enumerable.Range(0, Templates).ToDictionary(i => $"p{i}", _ => writer.Next());
        var header = extension == ".prompty" ? "---\ntemplate: liquid\n---\n" : "";
        var project = new TestProject([.. templates.Select(template => ($"prompts/{template.Key}{extension}", header + template.Value))]);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(Templates, project.Prompts.Count);
        var assembly = new Generated(project).Load();
        foreach (var prompt in project.Prompts)
        {
            var template = templates[prompt.Unit.Name];
            var parsed = new FluidParser().Parse(template);
            var type = assembly.GetType(prompt.Unit.Type.ToString(), throwOnError: true) ?? typeof(void);
            for (var i = 0; i < 20; i++)
            {
                var (fields, instance) = values.Next(prompt.Parameters, type);
                var byFluid = parsed.Render(new TemplateContext(ForFluid(fields)));
                yield return (template, byFluid, Interpreter.RenderMessages(prompt, fields), (IPrompt)instance);
            }
        }
    }

    private static object? ForFluid(object? value) =>
        value switch
        {
            Fields fields => fields.Entries.ToDictionary(entry => entry.Key, entry => ForFluid(entry.Value)),
            IReadOnlyList<object?> items => items.Select(ForFluid).ToList(),
            _ => value,
        };

    [GeneratedRegex(@"^[ \t]*#?[ \t]*(system|user|assistant)(?:\[.*\])?:[ \t]*$", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex RoleLine();
}
