namespace PromptGen.Templates.Tests;

public sealed class ConstantArgumentTests
{
    private const string Code = """
        namespace Shop
        {
            enum Status { Placed }
            static class Helpers
            {
                public static string Label(Status status) => $"status {status}";
                public static string Tiny(sbyte number) => $"sbyte {number}";
                public static string Small(short number) => $"short {number}";
                public static string Many(uint number) => $"uint {number}";
                public static string Plain(int number) => $"int {number}";
                public static string Either(byte number) => $"byte {number}";
                public static string Either(long number) => $"long {number}";
                public static string Mixed(byte number) => $"byte {number}";
                public static long Mixed(long number) => number;
            }
        }
        """;

    private const string Text =
        "{{ label(0) }} {{ tiny(1) }} {{ small(-300) }} {{ many(1000) }} {{ plain(1) }} {{ either(3) }} {{ either(300) }} {{ mixed(3) }}";

    private static readonly EditableProject Built = new(
        new TestProject(("prompts/p.md", Text)) { Item = item => item with { Functions = "Shop.Helpers" } },
        Code
    );

    [Theory]
    [InlineData(Text, "status Placed sbyte 1 short -300 uint 1000 int 1 byte 3 long 300 byte 3")]
    [InlineData("{{ tiny(-5) }} {{ small(200) }} {{ many(255) }} {{ plain(70000) }}", "sbyte -5 short 200 uint 255 int 70000")]
    public void A_revision_gives_a_function_the_compiled_constants_or_others_that_fit(string text, string expected)
    {
        var compiled = Assert.IsAssignableFrom<IPrompt>(Activator.CreateInstance(Built.TypeNamed("App.Prompts.PPrompt")));

        var revision = Built["p"].Check(text).OrThrow().Bind(compiled, (_, failure) => Assert.Fail($"{failure}"));

        Assert.Equal(expected, revision.Render());
    }

    [Theory]
    [InlineData("label(1)")]
    [InlineData("tiny(128)")]
    [InlineData("many(-1)")]
    [InlineData("mixed(4)")]
    public void A_constant_that_the_function_may_not_take_is_refused(string call) =>
        Assert.Equal("PG3010:1", Built["p"].Check($"{{{{ {call} }}}}").Errors());
}
