namespace PromptGen.Extensions.AI.Tests.Answers;

public class CorpusTests
{
    [Fact]
    public void A_draft_an_echo_or_a_bracket_in_prose_is_no_answer() => Check("drafts");

    [Fact]
    public void A_value_is_one_that_its_type_allows() => Check("values");

    [Fact]
    public void A_slip_is_repaired_only_where_one_reading_fits() => Check("repairs");

    [Theory]
    [InlineData("Review", """<think>hm</think> {"Stars":5,"reason":"ok"}""", AnswerRepairs.None)]
    [InlineData("Review", """Sure: {"stars":5,"reason":"ok"}""", AnswerRepairs.SurroundingText)]
    [InlineData("Review", """{"stars":5,/**/"reason":"ok"}""", AnswerRepairs.Comments)]
    [InlineData("Review", """{"stars":5,"reason":"ok",}""", AnswerRepairs.Commas)]
    [InlineData("Review", """{"stars":5,"reason":'ok'}""", AnswerRepairs.Quotes)]
    [InlineData("Review", """{stars:5,"reason":"ok"}""", AnswerRepairs.BareWords)]
    [InlineData("Contact", """{"fullName":"a","phoneNumber":None}""", AnswerRepairs.PythonLiterals)]
    [InlineData("Review", """{"stars":5,"reason":"\d"}""", AnswerRepairs.Escapes)]
    [InlineData("Review", """{"stars":5,"reason":"ok" """, AnswerRepairs.Brackets)]
    [InlineData("Review", """{"stars":5,"reason":"ok"}}""", AnswerRepairs.SurroundingText)]
    [InlineData("Line[]", """{"item":"a","quantity":1} {"item":"b","quantity":1}""", AnswerRepairs.ObjectPerLine)]
    [InlineData("Review", """[{"stars":5,"reason":"ok"}]""", AnswerRepairs.Wrapper)]
    [InlineData("string[]", """{"data":"a"}""", AnswerRepairs.SingleItem)]
    [InlineData("Review", """{"stars":"5","reason":"ok"}""", AnswerRepairs.Scalars)]
    [InlineData("Contact", """{"full_name":"a"}""", AnswerRepairs.Names)]
    public void Each_repair_is_named_and_can_be_switched_off_alone(string type, string answer, AnswerRepairs repair)
    {
        var target = Target.All[type];

        var outcome = target.Read(answer, allowed: repair);

        Assert.Equal((repair, null), (outcome.Repairs, outcome.Path));
        Assert.Equal(repair == AnswerRepairs.None, target.Read(answer, allowed: ~repair).Path is null);
    }

    private static void Check(string name)
    {
        var cases = Corpus.Read(name).ToList();
        var wrong = cases.Select(item => Mismatch(item.Type, item.Answer, item.Expected)).OfType<string>().ToList();

        Assert.NotEmpty(cases);
        Assert.True(wrong.Count == 0, string.Join("\n", wrong));
    }

    private static string? Mismatch(string type, string answer, string expected)
    {
        try
        {
            var outcome = Target.All[type].Read(answer);
            var actual = outcome.Json ?? $"refused at {outcome.Path}";
            return actual == expected ? null : $"{type}: {answer.Replace('\n', '⏎')} gave {actual}, not {expected}";
        }
        catch (InvalidOperationException e)
        {
            return e.Message;
        }
    }
}
