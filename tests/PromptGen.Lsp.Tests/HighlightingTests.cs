using PromptGen.Cli.Lsp.Features;

namespace PromptGen.Lsp.Tests;

public class HighlightingTests
{
    [Theory]
    [InlineData(
        "a.md",
        "---\nmodel: x\n---\n@system\n😀 {{ upper($u->n) }} {{-- a\nb --}} `{{ 1 + 2 }}` @if($n > 1) @include('_p') @endif",
        "model=property @system=keyword {{=macro upper=function (=operator $u=parameter ->=operator n=property )=operator }}=macro "
            + "{{-- a=comment b --}}=comment @if=keyword (=macro $n=parameter >=operator 1=number )=macro "
            + "@include=keyword (=macro '_p'=string )=macro @endif=keyword"
    )]
    [InlineData(
        "a.mg",
        "// c\nfor x in xs:\n    << if ${x} >>",
        "// c=comment for=keyword x=variable in=keyword xs=parameter :=macro <<=macro ${=macro x=variable }=macro >>=macro"
    )]
    [InlineData(
        "a.m6r",
        "# c\nRole: {{ r }}\nContext:\n    Embed: _p.md",
        "# c=comment Role=keyword :=macro {{=macro r=parameter }}=macro Context=keyword :=macro Embed=keyword :=macro _p.md=string"
    )]
    [InlineData(
        "a.txt",
        "# c\n//model x\nHi [A B]\n__END__\nnote",
        "# c=comment //=macro model=keyword [=macro A B=parameter ]=macro __END__=comment note=comment"
    )]
    [InlineData(
        "a.md",
        "---\nsyntax: erb\n---\n<!-- c --><%# d %><% if a %><%= a.upcase %><% end %>",
        "syntax=property <!-- c --><%# d %>=comment <%=macro if=keyword a=parameter %><%==macro a=parameter .=operator upcase=function "
            + "%><%=macro end=keyword %>=macro"
    )]
    [InlineData("a.yaml", "prompt: >\n  Hi\n  {{ a }}", "prompt=property {{=macro a=parameter }}=macro")]
    [InlineData(
        "a.liquid",
        "{% comment %}c{% endcomment %} {% if a %} {{ a | join: ',' }}",
        "{% comment %}c{% endcomment %}=comment {%=macro if=keyword a=parameter %}=macro {{=macro a=parameter |=operator join=function "
            + ":=operator ','=string }}=macro"
    )]
    [InlineData(
        "a.prompty",
        "---\nname: x\n---\nuser:\n{# c #}{{ a }}",
        "name=property user=keyword :=macro {# c #}=comment {{=macro a=parameter }}=macro"
    )]
    [InlineData(
        "j/skprompt.txt",
        "<message role=\"user\">{{$a}}</message>",
        "<=macro message=keyword ==macro \"user\"=string >{{=macro $a=parameter }}</=macro message=keyword >=macro"
    )]
    public async Task Each_syntax_has_tokens_where_its_parser_finds_them(string name, string text, string expected)
    {
        await using var editor = await Editor.WithAsync("prompts/_p.md", "Part", $"prompts/{name}", "‸" + text);

        var tokens = await editor.AskAsync<SemanticTokens>("textDocument/semanticTokens/full", editor.Here);

        Assert.Equal(expected, string.Join(' ', Decode(tokens, text)));
    }

    /// <summary>Each token as its text and its type. It throws for one that is not inside a line of the text.</summary>
    internal static IEnumerable<string> Decode(SemanticTokens tokens, string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var (line, column) = (0, 0);
        foreach (var token in tokens.Data.Chunk(5))
        {
            line += token[0];
            column = token[1] + (token[0] == 0 ? column : 0);
            yield return $"{lines[line].Substring(column, token[2])}={Highlighting.Types[token[3]]}";
        }
    }
}
