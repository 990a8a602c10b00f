using System.Text.Json;
using System.Text.Json.Nodes;
using PromptGen.Cli.Output;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Cli.Commands;

/// <summary>The texts that new prompts start with.</summary>
internal static class Scaffolds
{
    private const string Opening = "You are a helpful assistant.";

    /// <summary>A prompt in one file, with the given text or else a small example.</summary>
    public static string File(PromptFormat format, string? description, string? text)
    {
        var file = new SourceFile("", text ?? SampleOf(format));
        var yamlStart = file.Text.HasAt(0, "---\n") ? 4 : 0;
        var found = format.HasFrontMatter ? FrontMatter.Find(file)?.Yaml : file.Span(yamlStart, file.Text.Length);
        bool Has(string key) => found is { } yaml && ("\n" + yaml.Text).Contains($"\n{key}:", StringComparison.Ordinal);

        if (description is not null && Has("description"))
        {
            throw Failure.Usage("The file that --from names has a description already. Leave out --desc.");
        }

        var keys = description is null ? "" : $"description: {Json.Inline(description)}\n";
        if (format.Name is "erb" or "text" or "jinja" && !Has("syntax"))
        {
            keys += $"syntax: {format.Name}\n";
        }

        if (found is { Start: var start })
        {
            return file.Text.Insert(start, keys);
        }

        return keys.Length == 0 ? file.Text : $"---\n{keys}---\n{file.Text}";
    }

    public static string Role(string role) =>
        role switch
        {
            "system" => Opening + "\n",
            "user" => "{{ input }}\n",
            _ => $"{{{{-- The {role} message. It is left out while it is empty. --}}}}\n",
        };

    /// <summary>A <c>metadata.json</c> with the description set.</summary>
    public static string Metadata(string? json, string? description)
    {
        try
        {
            var metadata = JsonNode.Parse(json ?? "{}") as JsonObject ?? throw new JsonException("It is no object.");
            if (description is not null)
            {
                metadata["description"] = description;
            }

            return Json.Document(metadata);
        }
        catch (JsonException e)
        {
            throw new Failure(ExitCode.Invalid, $"The metadata.json to copy is not valid. {e.Message}");
        }
    }

    private static string SampleOf(PromptFormat format) =>
        format.Name switch
        {
            "margarita" => $"<<\n{Opening}\n\n${{input}}\n>>\n",
            "metaphor" => $"Role:\n    {Opening}\nAction:\n    {{{{ input }}}}\n",
            "erb" => $"{Opening}\n\n<%= input %>\n",
            "keywords" => $"{Opening}\n\n[INPUT]\n",
            "yaml" => $"system_prompt: |\n  {Opening}\nprompt: |\n  {{{{ $input }}}}\n",
            "semantic-kernel" => $"{Opening}\n\n{{{{$input}}}}\n",
            "liquid" or "jinja" => $"{Opening}\n\n{{{{ input }}}}\n",
            "prompty" => $"---\nmodel:\n  apiType: chat\n---\nsystem:\n{Opening}\n\nuser:\n{{{{ input }}}}\n",
            "text" => Opening + "\n",
            _ => $"@system\n{Opening}\n\n@user\n{{{{ input }}}}\n",
        };
}
