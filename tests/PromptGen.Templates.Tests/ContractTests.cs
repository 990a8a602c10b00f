namespace PromptGen.Templates.Tests;

public class ContractTests
{
    [Fact]
    public void A_prompt_of_another_project_has_no_contract() => Assert.Null(PromptContract.Of(new PromptInfo { Name = "a", Hash = "" }));

    [Fact]
    public void The_tool_has_the_contracts_of_the_catalog()
    {
        static string Shown(PromptContract c) =>
            $"{c.Info} {c.Info.Hash} {c.IsActive} {c.Syntax} {c.FileName} {string.Join(",", c.Includes)} {c.Text}";

        Assert.Equal(Shop.Built.Contracts.Select(Shown).Order(), EditableProject.ForTool(Shop.Project).Select(Shown).Order());
        Assert.Equal(["triage@1", "triage@3"], Shop.Built.Contracts.Where(c => !c.IsActive).Select(c => c.Info.ToString()));
    }

    [Fact]
    public void The_compiled_text_is_a_revision_with_the_same_hash_whose_files_are_the_projects()
    {
        foreach (var contract in EditableProject.ForTool(Shop.Project).Where(contract => contract.Info.Name != "commit"))
        {
            Assert.Equal(contract.Info.Hash, Shop.Built[contract.Info.ToString()].Check(contract.Text).OrThrow().Info.Hash);
            Assert.All(contract.Files, file => Assert.Equal(Shop.Project.Files[$"{TestProject.Folder}/{file.Path}"], file.Text));
        }
    }

    [Fact]
    public void A_contract_lists_what_a_revision_may_use()
    {
        static string Shown(ContractValue value) =>
            $"{value.Name}:{value.Type}" + (value.Members.Count == 0 ? "" : $"({string.Join(" ", value.Members.Select(Shown))})");

        var hello = Shop.Built["hello"];

        Assert.Equal(
            "customer:Shop.Customer(name:string card:Card address:Address(city:string) age:int secrets:[] "
                + "orders:Order[](total:decimal address:Address(city:string))) "
                + "vip:bool language:string total:decimal lines:{ title: string }[](title:string)",
            string.Join(" ", hello.Parameters.Select(Shown))
        );
        Assert.Equal(["describe", "money"], hello.Functions.Order());
        Assert.Equal(("hello.md", "markdown", Shop.Hello), (hello.FileName, hello.Syntax, hello.Text));
        Assert.Equal(["../guidelines/rules.md", "acme/style.txt"], Shop.Built["shared"].Includes);
    }

    [Theory]
    [InlineData("==> system.md <==\nA\n\n==> user.md <==\n{{ input }}!", "<system>A\n<user>Hi!")]
    [InlineData("==> user.md <==\n{{ input }}", "<user>Hi")]
    [InlineData("---\nmodel: m\n---\n@system\nA\n@user\n{{ input }}", "<system>A\n<user>Hi")]
    [InlineData("{{ customer.name }}", "<user>Kim")]
    public void A_revision_of_several_files_goes_back_to_files_that_give_its_messages(string text, string messages)
    {
        var files = Shop.Built["triage@2"].FilesOf(text).Select(file => (file.Path, file.Text));
        var values = "{ input: Hi, tone: warm, customer: { name: Kim } }";

        Assert.Equal(messages, Shop.Built.Revise("Triage", text).RenderMessages().Shown());
        Assert.Equal(messages, new TestProject([.. files]).Messages(values));
    }

    [Theory]
    [InlineData("==> system.md <==\nA\n==> user.md <==\n\n{{ nope }}", "PG3001:5")]
    [InlineData("==> system.md <==\nA\n==> usr.md <==\nB", "PG1007:3")]
    [InlineData("Lost\n==> user.md <==\nB", "PG1007:1")]
    public void An_error_in_one_of_several_files_is_at_the_revisions_line(string text, string errors) =>
        Assert.Equal(errors, Shop.Built["triage@2"].Check(text).Errors());

    [Theory]
    [InlineData("Hi", "id: small")]
    [InlineData("---\nmodel: large\n---\nHi", "id: large")]
    [InlineData("---\nmodel:\n  id: large\n  options: { temperature: 1 }\n---\nHi", "temperature: 1")]
    public void The_tool_puts_a_Prompty_files_keys_back(string text, string edited)
    {
        var pulled = Assert.Single(Shop.InTool("chat").FilesOf(text)).Text;

        Assert.All(["sk-top", "sk-inner", "sk-option", "hidden-host", "kind: thread", edited], kept => Assert.Contains(kept, pulled));
        Assert.EndsWith("---\nHi", pulled);
    }

    [Fact]
    public void A_preview_has_an_examples_values_or_else_stand_ins()
    {
        var judged = Shop.Built["judge"].Check("---\nexamples: []\n---\nRate {{ topic }}.").OrThrow().Preview();
        var text = "{{ customer.name }} {{ customer.age + 1 }} {{ language }} {{ money(1) }} @foreach(lines as $l){{ l.title }}@endforeach";
        var greeted = Shop.Built["hello"].Check(text).OrThrow().Preview();

        Assert.Equal(("<user>Rate ink.", "ink"), (judged.Messages.Shown(), judged.Example));
        Assert.Equal("<user>‹customer.Name› 3 English ‹money()› ‹lines[1].title›‹lines[2].title›", greeted.Messages.Shown());
        Assert.All(Shop.Built.Contracts, contract => Assert.Null(contract.Preview().Failure));
        Assert.NotNull(Shop.Built["judge"].Preview("other").Failure);
    }
}
