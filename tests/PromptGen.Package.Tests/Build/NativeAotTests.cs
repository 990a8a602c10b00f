using System.Runtime.InteropServices;

namespace PromptGen.Package.Tests.Build;

/// <summary>One program holds all that NativeAOT could break, since each publish is slow.</summary>
public class NativeAotTests
{
    [FactWith("clang", "gcc")]
    public void Prompts_and_scripts_work_under_NativeAOT_and_bring_no_process_code_without_the_shell()
    {
        const string Properties = """
            <PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization><TrimmerSingleWarn>false</TrimmerSingleWarn>
            <Optimize>false</Optimize><DebugType>none</DebugType><IlcGenerateMapFile>true</IlcGenerateMapFile>
            <PromptGenFunctions>Notes</PromptGenFunctions>
            """;
        using var app = new UserProject(properties: Properties, package: "PromptGen.Agents");
        app.Write("prompts/note.md", "---\noutput: Note\nparameters: { price: 1.5 }\n---\nNote the price, {{ price }}.");
        app.Write("prompts/look.md", "@messages($history)\n@user\nLook: @attach($photo)");
        app.Write("prompts/_echo.mgx", "<< ${word} >>\n@effect run => reply");
        app.Write(
            "prompts/plan.mgx",
            """
            @memory var steps = []
            @effect func latest() => note
            @effect tools count(note: Note)
            @effect run
            for step in steps:
                @effect exec _echo word=step.name => reply
            @effect log ${note.title} ${reply}
            """
        );
        app.Write(
            "Program.cs",
            """
            using System;
            using System.Collections.Generic;
            using System.Linq;
            using System.Text.Json.Serialization;
            using Microsoft.Extensions.AI;
            using PromptGen;

            var listed = App.PromptCatalog.All.Single(info => info.Name == "note");
            Console.WriteLine($"{new App.Prompts.NotePrompt()} {listed.Metadata["output"]}");

            var look = new App.Prompts.LookPrompt
            {
                History = new[] { new ChatMessage(ChatRole.Tool, [new FunctionResultContent("1", "x")]) }.ToPromptMessages(),
                Photo = PromptMedia.FromBytes(new byte[] { 1 }, "image/png"),
            };
            var parts = look.ToChatMessages().SelectMany(message => message.Contents).Select(content => content.GetType().Name);
            var vector = await new PromptGen.Testing.FakeEmbeddingGenerator([0.5f]).GenerateVectorAsync(look);
            Console.WriteLine($"{look} {string.Join("+", parts)} {vector.Span[0]}");

            var model = new PromptGen.Testing.FakeChatClient()
                .EnqueueToolCall("count", "{\"note\":{\"title\":\"abc\"}}")
                .EnqueueToolCall("set_variable", "{\"name\":\"steps\",\"value\":[{\"name\":1}]}")
                .Enqueue("")
                .Enqueue("echoed");
            var plan = await new App.Prompts.PlanAgent().RunAsync(model, new() { Log = Console.Write, SerializerOptions = Json.Default.Options });
            var counted = model.Calls[1].Messages[^1].Contents.OfType<FunctionResultContent>().Single().Result;
            Console.WriteLine($" {counted} {plan.Steps[0].Name} {(await AgentMemory.File("memory.json").LoadAsync()).Count}");

            foreach (var answer in new[]
            {
                "<think>{}</think>{title: 'a', Mood: very_good, at: {x: '1', y: 2}, mark: {r: 3, type: ring}, loose: [None],}",
                "{\"title\":\"a\",\"tone\":\"warm\",\"mood\":1}",
                "{\"title\":\"a\",\"mood\":7}",
                "{\"title\":\"a\",\"at\":{\"x\":1}}",
                "{\"title\":\"a\",\"strict\":[null]}",
            })
            {
                try
                {
                    var client = new PromptGen.Testing.FakeChatClient(answer);
                    var note = (await client.GetResponseAsync(new App.Prompts.NotePrompt(), Json.Default.Note)).Result;
                    Console.Write($"{note.Tone},{note.Mood},{note.At?.Y},{(note.Mark as Ring)?.R},{note.Loose?.Count} ");
                }
                catch (PromptOutputException e)
                {
                    Console.Write(e.Path + " ");
                }
            }

            static class Notes
            {
                public static Note Latest() => new("last", null, null, null, null, null);
                public static int Count(Note note) => note.Title.Length;
            }

            enum Mood { Bad, VeryGood }
            record struct Point(int X, int Y);
            [JsonDerivedType(typeof(Ring), "ring")] abstract record Mark;
            record Ring(int R) : Mark;
            record Note(string Title, Mood? Mood, Point? At, Mark? Mark, List<string>? Strict, List<string?>? Loose)
            {
                public string Tone { get; init; } = "plain";
            }

            [JsonSourceGenerationOptions(System.Text.Json.JsonSerializerDefaults.Web), JsonSerializable(typeof(Note))]
            partial class Json : JsonSerializerContext;
            """
        );

        app.Dotnet("publish", "-tl:off", "-r", $"linux-{RuntimeInformation.OSArchitecture}".ToLowerInvariant(), "-o", "out").Succeeded();

        Assert.Equal(
            [
                "Note the price, 1.5. Note",
                "Look: [image/png] FunctionResultContent+TextContent+DataContent 0.5",
                "last echoed 3 1 1",
                "plain,VeryGood,2,3,1 warm,VeryGood,,, $.mood $.at.y $.strict[0] ",
            ],
            Shell.Run(app["out/App"], [], app.Folder).Output.Split('\n')
        );
        var compiled = File.ReadLines(Directory.GetFiles(app["obj"], "App.map.xml", SearchOption.AllDirectories).Single());
        Assert.Contains(compiled, line => line.Contains("PromptGen_PromptMedia__FromBytes", StringComparison.Ordinal));
        Assert.DoesNotContain(compiled, line => line.Contains("System_Diagnostics_Process__Start", StringComparison.Ordinal));
    }
}
