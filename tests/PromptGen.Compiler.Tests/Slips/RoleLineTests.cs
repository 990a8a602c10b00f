namespace PromptGen.Compiler.Tests.Slips;

public class RoleLineTests
{
    [Theory]
    [InlineData(".md", "@System\nS\n\n@USER:\nU\n@assistant：\u00A0\nA", "@system\nS\n@user\nU\n@assistant\nA")]
    [InlineData(".mg", "@System\n<< S >>\n@user:\n<< U >>", "@system\n<< S >>\n@user\n<< U >>")]
    public void A_role_line_may_have_any_letter_case_and_a_colon(string extension, string typed, string usual) =>
        Same.Prompt(extension, typed, usual);

    [Theory]
    [InlineData(".md", "@system You are kind.\n@user\nHi", "1:1 @system", "a line of its own")]
    [InlineData(".md", "@system\nS\n@User: {{ q }}", "3:1 @User", "a line of its own")]
    [InlineData(".md", "@system你是助手", "1:1 @system", "a line of its own")]
    [InlineData(".md", "@system\nS\n@human\nHi", "3:1 @human", "'@user'")]
    [InlineData(".md", "system:\nS\n\nuser:\nU", "1:1 system:", "'@system'")]
    [InlineData(".md", "# System:\nS", "1:1 # System:", "'@system'")]
    [InlineData(".md", "System: Be kind.\nHuman: {{ q }}", "1:1 System:", "'@system'")]
    [InlineData(".md", "Be kind.\n\nuser:\n{{ q }}", "3:1 user:", "'@user'")]
    [InlineData(".md", "[system]\nS\n[user]\nU", "1:1 [system]", "'@system'")]
    [InlineData(
        ".md",
        "<message role=\"system\">S</message>\n<message role='user'>U</message>",
        "1:1 <message role=\"system\">",
        "'@system'"
    )]
    [InlineData(".md", "Then <message role=\"user\">U</message>", "1:6 <message role=\"user\">", "'@system'")]
    [InlineData(".md", "**System:**\nS", "1:1 **System:**", "'@system'")]
    [InlineData(".md", "<|im_start|>system\nS<|im_end|>", "1:1 <|im_start|>system", "'@system'")]
    [InlineData(".yaml", "prompt: |\n  <message role=\"user\">U</message>", "2:3 <message role=\"user\">", "'@user'")]
    [InlineData(".txt", "<message role=\"user\">[Q]</message>", "1:1 <message role=\"user\">", ".md")]
    [InlineData(".txt", "@system\nS", "1:1 @system", ".md")]
    [InlineData(".md", "---\nerb: true\n---\n@system\nS", "4:1 @system", "system.md")]
    [InlineData(".mg", "<<\n@system\nS\n>>", "2:1 @system", "outside the block")]
    public void A_role_line_that_is_sent_as_text_gets_a_warning(string extension, string source, string mark, string cure) =>
        Same.Warning(TestProject.Of(extension, source), $"PG1009 p{extension}:{mark}", cure);

    [Fact]
    public void A_misspelt_role_gets_a_warning() => Same.Warning(TestProject.Of(".md", "@sytem\nS"), "PG1008 p.md:1:1 @sytem", "'@system'");

    [Theory]
    [InlineData("Answer like this.\n\nUser: Hi\nAssistant: Hello\nSystem: The chat has ended.\n")]
    [InlineData("Answer like this.\n\nUser:\nHi\nAssistant:\nHello\n")]
    [InlineData("For example:\nuser: hi\nassistant: hello\nuser:\nbye\nassistant:\nbye\n")]
    [InlineData("User: Hi\nAssistant:")]
    [InlineData("user:\n  name: Kim\nsystem:\n  os: Linux\n")]
    [InlineData("# System\nS\n## User\n<system>S</system>\n<message>Hi</message>\n")]
    [InlineData("```\nsystem:\nS\nuser:\n<message role=\"user\">\n```\n`<|im_start|>system`\n")]
    public void A_dialogue_in_prose_stays_silent(string source)
    {
        Assert.Empty(TestProject.Of(".md", source).Diagnostics);
        Assert.Empty(TestProject.Of(".txt", source).Diagnostics);
    }
}
