using PromptGen.Cli.Output;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using Spectre.Console;

namespace PromptGen.Cli.Commands;

/// <summary>Asks on the terminal for a value that was not given.</summary>
internal static class Questions
{
    public static DataEntry Ask(Property parameter, Span span)
    {
        var hint = string.Join(
            ", ",
            new[] { parameter.Type.ToString(), parameter.Type.IsScalar ? null : "as JSON", parameter.Description }.OfType<string>()
        );
        var question = $"{parameter.Name} ({hint.OnOneLine()}):";
        while (true)
        {
            Terminal.Messages.Rich.Markup($"[bold]{Markup.Escape(question)}[/] ");
            var answer = Console.ReadLine() ?? throw new Failure(ExitCode.Invalid, $"No value was given for {parameter.Name.Quoted()}.");
            var file = new SourceFile("answer.json", answer);
            var problems = new DiagnosticBag();
            var value = parameter.Type.IsScalar
                ? DataScalar.String(span, answer)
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
}
