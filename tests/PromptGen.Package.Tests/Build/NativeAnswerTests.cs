using System.Runtime.InteropServices;

namespace PromptGen.Package.Tests.Build;

public class NativeAnswerTests
{
    [FactWith("clang", "gcc")]
    public void Repair_and_the_rules_that_need_reflection_hold_under_NativeAOT()
    {
        const string Properties = """
            <PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization><TrimmerSingleWarn>false</TrimmerSingleWarn>
            <Optimize>false</Optimize><DebugType>none</DebugType>
            """;
        using var app = new UserProject(properties: Properties, package: "PromptGen.Extensions.AI");
        app.Write("prompts/note.md", "---\noutput: Note\n---\nWrite a note.");
        app.Write(
            "Program.cs",
            """
            using System;
            using System.Collections.Generic;
            using System.Text.Json.Serialization;
            using PromptGen;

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

        Assert.Equal("plain,VeryGood,2,3,1 warm,VeryGood,,, $.mood $.at.y $.strict[0] ", Shell.Run(app["out/App"], [], app.Folder).Output);
    }
}
