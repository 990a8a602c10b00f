using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Model;
using PromptGen.CompilerServices;
using PromptGen.Templates;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>A prompt that the interpreter rendered, as the bridge takes one. Its attachments are loaded when its messages are asked for.</summary>
internal sealed class RenderedPrompt(CompiledPrompt prompt, IReadOnlyList<Message> messages) : IPrompt
{
    public PromptInfo Info { get; } = Infos.Of(prompt);

    public string Render() => Interpreter.Join(messages);

    public void RenderTo(TextWriter writer) => writer.Write(Render());

    public IReadOnlyList<PromptMessage> RenderMessages()
    {
        var sink = new MessageSink();
        foreach (var message in messages)
        {
            sink.Begin(message.Role);
            var position = 0;
            foreach (var (source, start, end) in message.Attachments)
            {
                sink.Write(message.Content[position..start]);
                PromptValues.Attach(ref sink, Attachments.Load(source));
                position = end;
            }

            sink.Write(message.Content[position..]);
        }

        return sink.ToMessages();
    }
}
