using PromptGen.Cli.Output;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using Spectre.Console;

namespace PromptGen.Cli.Commands;

/// <summary>Asks on the terminal for a value that was not given.</summary>
internal static class Questions
{
    public static DataEntry Ask(Property parameter, Span span) => Ask(parameter, span, ReadLine);

    /// <summary>Asks until the answer fits. <paramref name="answer"/> shows a question, and gives null at the end of the input.</summary>
    public static DataEntry Ask(Property parameter, Span span, Func<string, string?> answer)
    {
        var hint = string.Join(
            ", ",
            new[] { parameter.Type.ToString(), parameter.Type.IsScalar ? null : "as JSON", parameter.Description }.OfType<string>()
        );
        var question = $"{parameter.Name} ({hint.OnOneLine()})";
        while (true)
        {
            var text = answer(question) ?? throw new Failure(ExitCode.Invalid, $"No value was given for {parameter.Name.Quoted()}.");
            var file = new SourceFile("answer.json", text);
            var problems = new DiagnosticBag();
            var value = parameter.Type.IsScalar
                ? ScalarOf(text, parameter, span)
                : YamlReader.Read(file.Span(0, file.Text.Length), problems);
            if (value is not null)
            {
                new ValueReader(problems) { AllowsUnknown = true }.Read(value, parameter.Type, parameter.Name);
                if (!problems.HasErrors)
                {
                    return new(DataScalar.String(span, parameter.Name), value);
                }
            }

            Terminal.Messages.Line(problems.First().Message, "red");
        }
    }

    // An empty answer leaves out a value that is optional.
    private static DataScalar ScalarOf(string text, Property parameter, Span span) =>
        text.Length == 0 && parameter is { IsRequired: false, Type.IsNullable: true }
            ? DataScalar.Plain(span, text)
            : DataScalar.String(span, text);

    private static string? ReadLine(string question)
    {
        Terminal.Messages.Rich.Markup($"[bold]{Markup.Escape(question)}:[/] ");
        return Console.ReadLine();
    }
}
