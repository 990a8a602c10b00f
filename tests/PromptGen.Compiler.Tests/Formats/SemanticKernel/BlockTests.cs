namespace PromptGen.Compiler.Tests.Formats.SemanticKernel;

public class BlockTests
{
    [Theory]
    [InlineData("# a\n// b\n[C]\n@if($d)\n```\n{{$a}}\n```\n\n", "# a\n// b\n[C]\n@if($d)\n```\n<x>\n```\n\n")]
    [InlineData("---\nk: v\n---\n{{$a}}", "---\nk: v\n---\n<x>")]
    [InlineData("{{$a}}{{ $A }}{{\n$a\n}}", "<x><x><x>")]
    [InlineData("{{{$a}}}", "{<x>}")]
    [InlineData("{{ b {{$a}}", "{{ b <x>")]
    [InlineData("{{$a}}{{}}{{ }} }} {{ b", "<x>{{}}{{ }} }} {{ b")]
    [InlineData("{{$a}} {{ it's {{$b}}", "<x> {{ it's {{$b}}")]
    [InlineData("{{ \"{{\" }}{{$a}}{{'}}'}}", "{{<x>}}")]
    [InlineData("""{{ 'a\'b\"c\\d\ne' }}{{$a}}""", """a'b"c\d\ne<x>""")]
    public void Text_and_blocks_are_cut_where_the_kernel_cuts_them(string template, string expected)
    {
        var project = KernelProject.Of(template);

        Assert.Empty(project.Diagnostics);
        Assert.Equal(expected, project.Render("a: <x>"));
    }

    [Fact]
    public void Each_distinct_call_is_a_parameter_that_no_value_has()
    {
        var project = KernelProject.Of("{{p.f $x}} {{P.F  $X}} {{p.f 'a' n = $x}} {{p.f 'A' n=$x}} {{time}} {{$Time}}");

        Assert.Equal(
            ["p_f", "p_f_2", "p_f_3", "time_2", "Time"],
            project.Prompt.Parameters.Where(parameter => parameter.IsRequired).Select(parameter => parameter.Name)
        );
        Assert.Equal("The result of {{p.f $x}}.", project.Prompt.Parameters[0].Description);
        Assert.Equal("1 1 2 3 4 5", project.Render("{ p_f: 1, p_f_2: 2, p_f_3: 3, time_2: 4, time: 5 }"));
    }

    [Theory]
    [InlineData("$")]
    [InlineData("$a.b")]
    [InlineData("$a $b")]
    [InlineData("#if a")]
    [InlineData("\"a\": 1")]
    [InlineData("a.b.c")]
    [InlineData("f $a $b")]
    [InlineData("f word")]
    public void A_block_that_the_kernel_refuses_is_an_error_and_the_rest_is_still_read(string code)
    {
        var project = KernelProject.Of($"a\n{{{{{code}}}}} {{{{$later}}}}");

        Assert.Equal([$"PG1801 skprompt.txt:2:3 {code}"], project.Marks);
        Assert.Equal("required string Later", project.Signature);
    }

    [Fact]
    public void No_mix_of_blocks_and_tags_crashes_the_reader_or_leaves_the_file()
    {
        string[] pieces =
        [
            .. "{{ }} { $a {{$a}} {{f}} ' \" \\ = . & &amp; < <b/> <![CDATA[ ]]> <!-- --> <text> </text> <image> </image> 🎉".Split(' '),
            .. Enumerable.Repeat("<message role='user'>", 4),
            .. Enumerable.Repeat("</message>", 4),
            "<message role='{{$a}}'>",
            " ",
            "\n",
        ];
        var random = new Random(3);
        for (var i = 0; i < 2_000; i++)
        {
            var source = string.Concat(random.GetItems(pieces, random.Next(1, 9)));

            Assert.All(KernelProject.Of(source).Diagnostics, found =>
            {
                Assert.True(found.Rule.Id != "PG0001", $"{source}\n{found}");
                Assert.InRange(found.Location.End.Offset, found.Location.Start.Offset, source.Length);
            });
        }
    }
}
