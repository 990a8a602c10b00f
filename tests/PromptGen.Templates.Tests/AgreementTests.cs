using System.Collections;
using System.Text.Json;
using PromptGen.Compiler.Model;
using PromptGen.Generator.Tests.Random;

namespace PromptGen.Templates.Tests;

/// <summary>One text is compiled by the generator, parsed as a template, and checked as a revision of itself.</summary>
public class AgreementTests
{
    private static readonly Dictionary<string, string> Syntaxes = new()
    {
        [".md"] = "markdown",
        [".mg"] = "margarita",
        [".m6r"] = "metaphor",
        [".txt"] = "keywords",
        [".liquid"] = "liquid",
        [".prompty"] = "prompty",
    };

    private static IEnumerable<DocExample> Examples =>
        DocExample
            .All.Where(example => example.Files.Length > 0 && example.DiagnosticId is null && example.Block("diagnostics") is null)
            .Where(example => !example.Files.Any(file => file.Path.EndsWith(".mgx", StringComparison.Ordinal)));

    [Fact]
    public void A_template_and_a_revision_give_the_bytes_and_the_info_of_the_generated_class() => Compare(seed: 1, prompts: 24);

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(2)]
    [InlineData(3)]
    public void So_do_many_more(int seed) => Compare(seed, prompts: 60);

    [Fact]
    public void Each_example_of_the_manual_is_a_revision_of_itself_with_the_same_hash()
    {
        var contracts = Examples.SelectMany(example => EditableProject.ForTool(example.Project)).ToList();

        Assert.Empty(Syntaxes.Values.Concat(["erb", "yaml", "semantic-kernel"]).Except(contracts.Select(contract => contract.Syntax)));
        Assert.All(contracts, contract => Assert.Equal(contract.Info.Hash, contract.Check(contract.Text).OrThrow().Info.Hash));
        Assert.All(contracts, contract => Assert.Null(contract.Preview().Failure));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Each_example_of_the_manual_compiles_as_an_editable_class_whose_sources_give_its_hash()
    {
        var contracts = Examples
            .SelectMany(example => new EditableProject(example.Project, example.Block("types") ?? "").Contracts)
            .ToList();

        Assert.NotEmpty(contracts);
        Assert.All(contracts, contract => Assert.Equal(contract.Info.Hash, contract.Check(contract.Text).OrThrow().Info.Hash));
    }

    private static void Compare(int seed, int prompts)
    {
        var random = new Random(seed);
        var (writer, values) = (new RandomPrompts(random), new RandomValues(random));
        (string Extension, string Text) Next(int index) =>
            (index % 6) switch
            {
                0 => (".liquid", new RandomLiquid(random, hasRoles: false).Next()),
                1 => (".prompty", "---\ntemplate: liquid\n---\n" + new RandomLiquid(random, hasRoles: true).Next()),
                _ => writer.Next(),
            };

        var texts = Enumerable.Range(0, prompts).ToDictionary(index => $"p{index}", Next);
        var project = new TestProject([.. texts.Select(text => ($"prompts/{text.Key}{text.Value.Extension}", text.Value.Text))]);
        var built = new EditableProject(project);

        Assert.Equal(prompts, project.Prompts.Count);
        foreach (var prompt in project.Prompts)
        {
            var (extension, text) = texts[prompt.Unit.Name];
            var contract = built[prompt.Unit.Name];
            var revision = contract.Check(text).OrThrow();
            var template = PromptTemplate.Parse(text, text.Contains("erb: true", StringComparison.Ordinal) ? "erb" : Syntaxes[extension]);

            Assert.Equal(JsonSerializer.Serialize(contract.Info), JsonSerializer.Serialize(revision.Info));
            Assert.Equal(contract.Info.Hash, template.Info.Hash);
            for (var round = 0; round < 15; round++)
            {
                var compiled = (IPrompt)values.Next(prompt.Parameters, built.TypeNamed(prompt.Unit.Type.ToString())).Instance;

                Checks.AssertSameOutput(compiled, revision.Bind(compiled, (_, failure) => Assert.Fail($"{text}\n{failure}")), text);
                Checks.AssertSameOutput(compiled, template.Bind(AsDictionary(compiled, prompt.Parameters)), text);
            }
        }
    }

    private static Dictionary<string, object?> AsDictionary(object owner, IReadOnlyList<Property> properties) =>
        properties.ToDictionary(
            property => property.Name,
            property => AsValue(owner.GetType().GetProperty(property.Identifier)?.GetValue(owner), property.Type)
        );

    private static object? AsValue(object? value, PromptType type) =>
        (type.Kind, value) switch
        {
            (TypeKind.Object, not null) => AsDictionary(value, type.Members),
            (TypeKind.Map, IDictionary map) => map.Keys.Cast<string>().ToDictionary(key => key, key => AsValue(map[key], type.Element)),
            (TypeKind.List, IEnumerable items) => items.Cast<object?>().Select(item => AsValue(item, type.Element)).ToList(),
            _ => value,
        };
}
