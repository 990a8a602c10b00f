namespace PromptGen.Templates.Tests;

/// <summary>An editor is not trusted with the server.</summary>
public class ReachTests
{
    private static readonly PromptContract Hello = Shop.Built["hello"];

    [Theory]
    [InlineData("@include('_tone')\r\nHi {{ upper(customer.name) }}\r\n", "Be warm.\nHi KIM\n")]
    [InlineData("{{ customer.Name }} {{ Language }} {{ total }} {{ json(lines) }}", "Kim English 1.00 [{\"title\":\"pen\"}]")]
    [InlineData("@foreach(customer.orders as $i => $o){{ i }}:{{ format(o.total * 2, 'F1') }}@endforeach", "0:5.0")]
    [InlineData("{{ money(total) }} {{ money(customer.age) }} {{ money(1.5) }}", "$1 $30 $1.5")]
    [InlineData("{{ describe(customer.address) }}", "Address { City = Oslo, Street = Main }")]
    [InlineData("@if(customer.card and 'K' in customer.name and customer.age > 18) yes @endif", " yes ")]
    [InlineData("@embed [notes.md # Public]\n", "# Public\nOpen.\n")]
    public void A_revision_may_use_what_the_compiled_prompt_reads_in_new_ways(string text, string expected) =>
        Assert.Equal(expected, Shop.Built.Revise("Hello", text).Render());

    [Theory]
    [InlineData("Hi\n{{ custmer.name }}", "PG3001:2")]
    [InlineData("{{ customer.password }}", "PG3001:1")]
    [InlineData("\n@if(customer.password == 'a') x @endif", "PG3001:2")]
    [InlineData("{{ customer.address.street }}", "PG3001:1")]
    [InlineData("@foreach(customer.orders as $o)\n{{ o.token }}\n@endforeach", "PG3001:2")]
    [InlineData("@foreach(customer.orders as $k => $o)\n{{ o.token }}\n@endforeach", "PG3001:2")]
    [InlineData("@foreach(lines as $line)\n{{ line.price }}\n@endforeach", "PG3001:2")]
    [InlineData("{{ customer?.password ?? 'x' }}", "PG3001:1")]
    [InlineData("{{ customer }}", "PG3004:1")]
    [InlineData("{{ upper(customer.address) }}", "PG3004:1")]
    [InlineData("{{ xml($vip ? customer.address : customer.address) }}", "PG3004:1")]
    [InlineData("{{ join(customer.orders, ',') }}", "PG3004:1")]
    [InlineData("{{ json(customer) }}", "PG3010:1")]
    [InlineData("@foreach(customer as $k => $v){{ v }}@endforeach", "PG3004:1")]
    [InlineData("@foreach(customer.secrets as $s){{ s }}@endforeach", "PG3004:1")]
    [InlineData("@messages($customer->orders)\n", "PG3004:1")]
    [InlineData("{{ secret() }}", "PG1005:1")]
    [InlineData("{{ money(1, 2) }}", "PG3010:1")]
    [InlineData("\n\n@embed [Types.cs]", "PG2001:3")]
    [InlineData("@include('_unused')", "PG2001:1")]
    [InlineData("@embed [../../../etc/hostname]", "PG2003:1")]
    [InlineData("@embed [notes.md]", "PG2003:1")]
    [InlineData("@embed [notes.md # Private]", "PG2003:1")]
    [InlineData("@embed [_tone.md]", "PG2003:1")]
    [InlineData("@run [echo hi]", "PG1005:1")]
    [InlineData("---\nsyntax: erb\n---\n<%= customer %>", "PG1002:2")]
    public void Anything_further_is_refused_at_its_line_by_the_class_and_by_the_tool(string text, string errors)
    {
        Assert.Equal(errors, Hello.Check(text).Errors());
        Assert.Equal(errors, Shop.InTool("hello").Check(text).Errors());
    }

    [Theory]
    [InlineData("{{ customer.card }}", "PG3004:1")]
    [InlineData("{{ customer.secrets }}", "PG3004:1")]
    [InlineData("@if('s' in customer.secrets) x @endif", "PG3004:1")]
    [InlineData("@foreach(customer.name as $c){{ c }}@endforeach", "PG3004:1")]
    [InlineData("{{ customer.name + 1 }}", "PG3004:1")]
    [InlineData("{{ count(customer.age) }}", "PG3004:1")]
    [InlineData("@if(customer.age == 'old') x @endif", "PG3004:1")]
    [InlineData("{{ format(customer.name, 'F2') }}", "PG3010:1")]
    [InlineData("{{ format(customer.age, 'yyyy-MM-dd') }}", "PG3010:1")]
    [InlineData("{{ money(customer.name) }}", "PG3010:1")]
    [InlineData("{{ money('x') }}", "PG3010:1")]
    [InlineData("@foreach(customer.orders as $o){{ describe(o.address) }}@endforeach", "PG3010:1")]
    [InlineData(
        "@foreach(customer.orders as $o){{ describe(customer.address) }}\n{{ describe($vip ? customer.address : o.address) }}@endforeach",
        "PG3010:2"
    )]
    [InlineData("@attach($customer->card)\n", "PG3004:1")]
    public void The_class_knows_the_users_types_and_refuses_what_does_not_fit_them(string text, string errors) =>
        Assert.Equal(errors, Hello.Check(text).Errors());

    [Theory]
    [InlineData("$(echo hi)")]
    [InlineData("$HOME")]
    [InlineData("//shell echo hi")]
    [InlineData("Describe $(echo [FILE])")]
    public void No_revision_has_the_shell_even_where_the_compiled_prompt_does(string line) =>
        Assert.Equal("PG1005:2", Shop.Built["commit"].Check($"[FILE]\n{line}\n").Errors());

    [Theory]
    [InlineData("triage@2", "@embed [../metadata.json]\n{{ input }}", "PG2003:1")]
    [InlineData("note", "<%= insert 'notes.md' %>", "PG2001:1")]
    [InlineData("commit", "//include ../*.md\n", "PG2001:1")]
    public void No_syntax_reaches_another_file(string name, string text, string errors) =>
        Assert.Equal(errors, Shop.Built[name].Check(text).Errors());

    [Theory]
    [InlineData("@import [a] from [_c.md]\n${a}!", "")]
    [InlineData("@import [b] from [_c.md]\n${b}", "PG2003:1")]
    [InlineData("@import [_c.md]\n${b}", "PG2003:1")]
    [InlineData("@include('_c')", "PG2003:1")]
    public void A_constant_that_is_not_imported_is_out_of_reach(string text, string errors)
    {
        var project = TestProject.Of(".mld", "@import [a] from [_c.md]\n${a}", ("prompts/_c.md", "@text a = \"A\"\n@text b = \"B\"\n"));

        Assert.Equal(errors, Assert.Single(EditableProject.ForTool(project)).Check(text).Errors());
    }

    [Fact]
    public void A_refusal_says_what_may_be_used()
    {
        string MessageOf(string text) => Hello.Check(text).Diagnostics[0].Message;

        Assert.Contains("Did you mean 'customer'?", MessageOf("{{ custmer.name }}"));
        Assert.Contains("Did you mean 'name'?", MessageOf("{{ customer.nmae }}"));
        Assert.Contains("'notes.md' and 'prompts/_tone.md'", MessageOf("@embed [Types.cs]"));
    }

    [Fact]
    public void A_Prompty_files_keys_reach_neither_the_assembly_nor_an_editor()
    {
        foreach (var shown in new[] { Shop.Built.Code, Shop.Built["chat"].Text, Shop.InTool("chat").Text })
        {
            Assert.DoesNotContain("sk-", shown);
            Assert.DoesNotContain("hidden-host", shown);
        }
    }

    [Fact]
    public void An_attachment_that_is_printed_is_told_how_to_be_sent() =>
        Assert.EndsWith("Send it with '@attach'.", Assert.Single(Shop.Built["photo"].Check("{{ photo }}").Diagnostics).Message);

    [Fact]
    public void A_class_carries_no_path_of_the_machine_and_no_file_that_its_prompt_does_not_use()
    {
        var code = string.Join("\n", Shop.Built.Code.Split('\n').Where(line => !line.StartsWith("#line", StringComparison.Ordinal)));

        Assert.DoesNotContain(TestProject.Folder + "/", code);
        Assert.DoesNotContain("Not included", code);
    }
}
