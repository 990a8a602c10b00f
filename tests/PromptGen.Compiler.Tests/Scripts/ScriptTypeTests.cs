namespace PromptGen.Compiler.Tests.Scripts;

public class ScriptTypeTests
{
    private const string Run = "\n@effect run\n";

    [Theory]
    [InlineData("<< ${a} >>" + Run + "@effect log ${b}", "required string A; string? B")]
    [InlineData("for x in xs:\n    << ${x.name} >>" + Run, "required { name: string }[] Xs")]
    [InlineData(Run + "for x in xs:\n    @effect log ${x.name}", "{ name: string? }[] Xs")]
    [InlineData("for i in range(n):\n    << ${i} >>" + Run, "required int N")]
    [InlineData("if a:\n    << ${a} >>" + Run, "string? A")]
    [InlineData("if a:\n    @effect run\nelse:\n    @effect log ${b}", "bool A; required string B")]
    [InlineData("while more:\n    << ${a} >>\n    @effect run", "bool More; required string A")]
    [InlineData("@effect input => a\n@effect log ${a}", "string? A")]
    [InlineData("@await-all\n    @effect run => a\n    @effect log ${a}", "required string A")]
    [InlineData("@memory var a\n@effect log ${a}", "string? A")]
    public void A_variable_is_required_only_where_it_is_needed_before_anything_could_set_it(string script, string signature) =>
        AssertSignature(script, signature);

    [Theory]
    [InlineData("@state a = 1", "int A")]
    [InlineData("@state a = 1\n@state a = 2.5", "double A")]
    [InlineData("@state a = 5000000000", "long A")]
    [InlineData("@state a = 'x'", "string A")]
    [InlineData("@state a = True", "bool A")]
    [InlineData("@state a = None\n@state a = 3", "int? A")]
    [InlineData("if b:\n    @state a = 3", "bool B; int? A")]
    [InlineData("if b:\n    @effect stop\n@state a = 3", "bool B; int? A")]
    [InlineData("@memory var a = 3\n@memory clear", "int? A")]
    [InlineData("@state a = [1, 2]", "int[] A")]
    [InlineData("@state a = []\nfor x in a:\n    @effect log ${x}", "string[] A")]
    [InlineData("@state a = {'n': 1}\nfor k, v in a:\n    @effect log ${v}", "map<int> A")]
    [InlineData("@state a = {\"n\": 1}\n@effect log ${a.m}", "{ m: string?, n: int? }? A")]
    [InlineData("---\nparameter: a (float)\n---\n@state a = 1", "double A")]
    [InlineData("@effect input => a\nif a > 3:\n    @effect stop", "int? A")]
    [InlineData("@effect run => a\nif a:\n    @effect stop", "string? A")]
    [InlineData("if a is false:\n    @effect stop", "bool A")]
    public void A_type_comes_from_declarations_literals_and_use(string script, string signature) => AssertSignature(script, signature);

    [Theory]
    [InlineData("@state a = None", "json? A")]
    [InlineData("@state a = {}", "json? A")]
    [InlineData("@state a = []", "json?[] A")]
    [InlineData("@state a = [1, 'x']", "json?[] A")]
    [InlineData("@state a = 1\n@state a = 'x'", "json? A")]
    [InlineData("@state a = [1]\n@effect log ${a}", "json? A")]
    [InlineData("@state a = {'n': 1}\nfor k in a:\n    @effect log ${k}", "json? A")]
    [InlineData("@effect log ${a} ${a.b}", "required json? A")]
    [InlineData("@state a = []\nfor x in a:\n    @effect log ${x} ${x.b}", "json?[] A")]
    [InlineData("@effect run\n@effect log ${a.length}", "json? A")]
    [InlineData("@memory var a", "json? A")]
    [InlineData("@memory var a\nif not a:\n    @effect run", "json? A")]
    public void With_no_use_or_with_uses_that_no_type_fits_it_is_JSON(string script, string signature) =>
        AssertSignature(script, signature);

    [Theory]
    [InlineData("@effect exec child n=n => total", "required int N; int? Total")]
    [InlineData("@effect exec child n=2 => total\n@effect log ${total}", "int? Total")]
    [InlineData("@effect exec child n=count", "required int Count")]
    [InlineData("@effect exec child n=1 word=cats", "string Cats")]
    public void A_variable_takes_its_type_from_the_script_that_it_is_passed_to(string script, string signature) =>
        AssertSignature(
            script,
            signature,
            ("prompts/child.mgx", "@state total = 0\nfor i in range(n):\n    @effect run\n@effect log ${word}")
        );

    [Fact]
    public void No_variable_takes_the_name_of_a_member_of_the_class_or_its_result() =>
        AssertSignature(
            "@state result = 1\n@state answers = 1\n@state run_async = 1",
            "int ResultValue; int AnswersValue; int RunAsyncValue"
        );

    [Theory]
    [InlineData("title", "TitleAgent")]
    [InlineData("review-agent", "ReviewAgent")]
    public void A_script_gives_an_agent_beside_the_prompt_of_its_name(string name, string type)
    {
        var project = new TestProject(($"prompts/{name}.mgx", "@effect stop"), ($"prompts/{name}.mg", "<< Hi >>"));

        Assert.Empty(project.Diagnostics);
        Assert.Equal($"App.Prompts.{type}", project.Prompt.Unit.Type.ToString());
    }

    private static void AssertSignature(string script, string signature, params (string, string)[] others)
    {
        var project = TestProject.Of(".mgx", script, others);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(signature, project.Signature);
    }
}
