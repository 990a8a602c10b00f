using PromptGen.Compiler.Interpreting;

namespace PromptGen.Generator.Tests.Random;

public class AgreementTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_interpreter_and_the_generated_code_give_the_same_bytes(int seed)
    {
        var random = new System.Random(seed);
        var (prompts, values) = (new RandomPrompts(random), new RandomValues(random));
        var project = new TestProject([
            .. Enumerable.Range(0, 60).Select(i => prompts.Next() is var (extension, text) ? ($"prompts/p{i}{extension}", text) : default),
        ]);
        var assembly = new Generated(project).Load();

        Assert.Equal(60, project.Prompts.Count);
        foreach (var prompt in project.Prompts.SelectMany(prompt => Enumerable.Repeat(prompt, 20)))
        {
            var (fields, instance) = values.Next(
                prompt.Parameters,
                assembly.GetType(prompt.Unit.Type.ToString(), throwOnError: true) ?? typeof(void)
            );
            var (generated, expected, writer) = ((IPrompt)instance, Interpreter.Render(prompt, fields), new StringWriter());
            generated.RenderTo(writer);

            Assert.Equal(expected, generated.Render());
            Assert.Equal(expected, writer.ToString());
            Assert.Equal(
                Interpreter.RenderMessages(prompt, fields),
                generated.RenderMessages().Select(message => new Message(message.Role, message.Content))
            );
            var directives = instance.GetType().GetMethod("RenderDirectives")?.Invoke(instance, null) as IEnumerable<PromptDirective> ?? [];
            Assert.Equal(
                Interpreter.RenderDirectives(prompt, fields),
                directives.Select(directive => new Message(directive.Name, directive.Arguments))
            );
        }
    }
}
