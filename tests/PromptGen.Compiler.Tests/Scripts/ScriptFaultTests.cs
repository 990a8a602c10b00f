using PromptGen.Compiler.Measuring;

namespace PromptGen.Compiler.Tests.Scripts;

public class ScriptFaultTests
{
    private static readonly (string, string) Child = (
        "prompts/_child.mgx",
        "---\nparameter: count (int)\n---\n<< ${word} ${count}. Use `mood`, and set `notes`. >>\n@effect run => reply"
    );

    [Theory]
    [InlineData("@effect rnu", "PG1105 p.mgx:1:9 rnu", "Did you mean 'run'?")]
    [InlineData("@effect", "PG1105 p.mgx:1:1 @effect", "names no effect")]
    [InlineData("@efect run", "PG1101 p.mgx:1:1 @efect run", "Did you mean '@effect'?")]
    [InlineData("@effect run => a, b", "PG1105", "'@effect run'")]
    [InlineData("@effect run -> a", "PG1105", "=> name")]
    [InlineData("@effect run =>", "PG1105", "=> name")]
    [InlineData("@effect run => a // don't lose it", "PG1105", "=> name")]
    [InlineData("@effect run => \"a\"", "PG1105", "=> name")]
    [InlineData("@effect run:", "PG1105", "'@effect run'")]
    [InlineData("@effect context", "PG1105", "context clear")]
    [InlineData("@effect context reset", "PG1105", "context clear")]
    [InlineData("@effect input Name? => a", "PG1105", "\"question\"")]
    [InlineData("@effect input \"Name?\"", "PG1105", "=> name")]
    [InlineData("@effect log", "PG1105", "the text")]
    [InlineData("@effect func f(1)", "PG1105", "=> name")]
    [InlineData("@effect func f => a", "PG1105", "function(a, b)")]
    [InlineData("@effect func f(1) => a", "PG1005 p.mgx:1:14 f", "PromptGenFunctions")]
    [InlineData("@effect tools", "PG1105", "tools clear")]
    [InlineData("@effect tools f(x)", "PG1105", "name: type")]
    [InlineData("@effect stop now", "PG1105", "'@effect stop'")]
    [InlineData("@effect exec", "PG1105", "other.mgx")]
    [InlineData("@effect exec _child.mgx word", "PG1105", "key=value")]
    [InlineData("@effect exec _child.mgx word=a, count=1", "PG1105", "key=value")]
    [InlineData("@memory state", "PG1105", "@memory var name")]
    [InlineData("@memory delte a", "PG1105", "Did you mean 'delete'?")]
    [InlineData("@memory var a b", "PG1105", "@memory var name")]
    [InlineData("@state a", "PG1101", "@state name =")]
    [InlineData("@state a = b", "PG1106 p.mgx:1:12 b", "not a literal")]
    [InlineData("@state a = 1 + 1", "PG1106 p.mgx:1:14 + 1", "one literal")]
    [InlineData("@state a = 99999999999999999999", "PG1106", "not a literal")]
    [InlineData("@state a = [1 2]", "PG1106", "Put ',' or ']'")]
    [InlineData("@state a = {'k': 1, 'k': 2}", "PG1106", "twice")]
    [InlineData("@state a = {'k'}", "PG1106", "a colon")]
    [InlineData("@state a = \"\\ud800\"", "PG1106", "surrogate")]
    [InlineData("@state a = [1,", "PG1006 p.mgx:1:12 [", "never closed")]
    [InlineData("@state a = 'x", "PG1006", "never closed")]
    [InlineData("@await_all", "PG1101", "'@await-all'")]
    [InlineData("@await-all\n    @state a = 1", "PG1007 p.mgx:2:5 @state a = 1", "Only '@effect'")]
    [InlineData("@await-all\n@effect stop", "PG1103", "Indent its effects")]
    [InlineData("while a\n    @effect stop", "PG1101", "must end with ':'")]
    [InlineData("import", "PG1101", "no statement")]
    [InlineData("Some text", "PG1101", "'<<' and '>>'")]
    public void A_line_that_Margarita_would_skip_or_crash_on_is_reported(string script, string mark, string words) =>
        AssertOnly(script, mark, words);

    [Theory]
    [InlineData("---\nparameter: a (int)\n---\n@state a = 'x'", "PG3009 p.mgx:4:12 'x'", "a whole number")]
    [InlineData("---\nparameter: a (Shop.Order)\n---\n@effect run => a", "PG3004 p.mgx:4:1", "only C# can make")]
    [InlineData("---\nparameter: a (Shop.Order)\n---\n@memory var a", "PG3004 p.mgx:4:1", "only C# can make")]
    [InlineData("---\nparameter: a (Shop.Order)\n---\n@state a = 1", "PG3004 p.mgx:4:12 1", "'Shop.Order")]
    [InlineData("for i in range(2):\n    @effect run => i", "PG3004 p.mgx:2:20 i", "cannot be set")]
    [InlineData("---\nparameters: { topic: }\n---\n<< ${topic} ${tpic} >>\n@effect run\n@effect log ${title}", "PG3001", "'topic'")]
    [InlineData("---\noutput: Shop.Order\n---\n@effect stop", "PG1003 p.mgx:2:1 output", "no effect")]
    [InlineData("<< A >>\n@effect run\n<< B >>\n<< C >>", "PG3103 p.mgx:3:4 B", "never sent")]
    [InlineData("@memory clear", "PG3104", "Declare them")]
    public void A_statement_that_cannot_do_what_it_says_is_reported(string script, string mark, string words) =>
        AssertOnly(script, mark, words);

    [Theory]
    [InlineData("@effect exec absent.mgx", "PG2001 p.mgx:1:14 absent.mgx", "no file")]
    [InlineData("@effect exec _child.mgx count=1 word=None", "PG3009 p.mgx:1:38 None", "Give it text")]
    [InlineData("@effect exec _child.mgx count=1 word='hi ${a}'", "PG1014 p.mgx:1:42 ${a}", "as it is typed")]
    [InlineData("@effect exec p.mgx", "PG2002", "exec each other")]
    [InlineData("@effect exec _child.mgx count=1", "PG3101 p.mgx:1:14 _child.mgx", "a value for 'word'")]
    [InlineData("@effect exec _child.mgx count=1 wrd='a'", "PG3101 p.mgx:1:33 wrd", "Did you mean 'word'?")]
    [InlineData("@effect exec _child.mgx count=1 word='a' count=2", "PG3101", "twice")]
    [InlineData("@effect exec _child.mgx count='many' word='a'", "PG3009 p.mgx:1:31 'many'", "a whole number")]
    [InlineData("@state text = 'a'\n@effect exec _child.mgx count=text word=text", "PG3004 p.mgx:2:31 text", "'count' in '_child.mgx'")]
    [InlineData("@state greeting = 'a'\n@effect exec _child.mgx count=1 word=greting", "PG3101", "Did you mean 'greeting'?")]
    [InlineData("@state reply = 0\n@effect exec _child.mgx count=1 word='a' => reply", "PG3004 p.mgx:2:45 reply", "one type in both")]
    [InlineData("@effect exec _child.mgx count=1 word='a' => replay", "PG3102 p.mgx:1:45 replay", "Did you mean 'reply'?")]
    public void Names_and_types_are_checked_against_the_other_script(string script, string mark, string words) =>
        AssertOnly(script, mark, words);

    [Theory]
    [InlineData("@effect exec _child count=1 word=[1, 2] mood=calm => notes, reply")]
    [InlineData("import os\nfrom a.b import c, d\n@effect run Collect Input")]
    [InlineData("while true:\n    @effect run\n    << Again >>\n    if done is true:\n        break")]
    [InlineData("@state a = 1  # one\n@state b = (1, 2,)\n@state c = null\n@state d = -1e3")]
    [InlineData("@memory var a = blue\n@memory delete b")]
    public void What_Margarita_runs_compiles(string script) => Assert.Empty(TestProject.Of(".mgx", script, Child).Diagnostics);

    [Fact]
    public void A_fault_in_a_script_that_another_starts_is_reported_once_and_both_keep_their_classes()
    {
        var project = TestProject.Of(".mgx", "@effect exec child.mgx", ("prompts/child.mgx", "@effect rnu"));

        Assert.Equal(["PG1105 child.mgx:1:9 rnu"], project.Marks);
        Assert.Equal([true, true], project.Prompts.Select(script => script.IsBroken));
    }

    [Theory]
    [InlineData("5", "PG3009")]
    [InlineData("'abc'", "PG3009")]
    [InlineData("[1, {'a': 2}]")]
    public void A_list_whose_items_are_only_printed_takes_any_items_and_nothing_but_a_list(string literal, params string[] ids)
    {
        var project = TestProject.Of(".mgx", $"@effect exec _c tags={literal}", ("prompts/_c.mgx", "for t in tags:\n    @effect log ${t}"));

        Assert.Equal(ids, project.Diagnostics.Select(found => found.Rule.Id));
    }

    [Fact]
    public void The_text_of_a_script_that_another_includes_is_sent_by_that_one() =>
        Assert.Empty(TestProject.Of(".mgx", "[[ part.mgx ]]\n@effect run", ("prompts/part.mgx", "<< Hi >>")).Diagnostics);

    [Fact]
    public void Scripts_that_each_start_the_next_twice_are_bound_and_hashed_once_each()
    {
        static (string, string) Level(int n) =>
            ($"prompts/_{n}.mgx", n == 40 ? "@effect stop" : $"@effect exec _{n + 1}\n@effect exec _{n + 1}");

        var project = TestProject.Of(".mgx", "@effect exec _0", [.. Enumerable.Range(0, 41).Select(Level)]);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(64, PromptHash.Of(project.Prompt).Length);
    }

    [Fact]
    public void The_hash_follows_the_text_of_a_script_that_is_started()
    {
        static string HashWith(string child) => PromptHash.Of(TestProject.Of(".mgx", "@effect exec _c", ("prompts/_c.mgx", child)).Prompt);

        Assert.NotEqual(HashWith("@effect log a"), HashWith("@effect log b"));
    }

    [Fact]
    public void A_literal_or_a_script_that_is_too_large_passes_a_limit()
    {
        AssertOnly("@state a = " + new string('[', 100_000), "PG0008", "nests deeper");
        AssertOnly(string.Concat(Enumerable.Repeat("@effect context clear\n", 10_001)), "PG0008 p.mgx:10001:1", "statements");
    }

    [Fact]
    public void Without_the_package_a_script_gets_a_warning_that_names_it_and_no_class()
    {
        var project = new TestProject(("prompts/p.mgx", "@effect rnu")) { HasAgents = false };

        Assert.Contains("PromptGen.Agents", Assert.Single(project.Diagnostics).Message, StringComparison.Ordinal);
        Assert.Empty(project.Prompts);
    }

    private static void AssertOnly(string script, string mark, string words)
    {
        var project = TestProject.Of(".mgx", script, Child);

        Assert.StartsWith(mark, Assert.Single(project.Marks), StringComparison.Ordinal);
        Assert.Contains(words, project.Diagnostics[0].Message, StringComparison.Ordinal);
    }
}
