namespace PromptGen.Generator.Tests.Emit;

public class ConstantDataTests
{
    [Theory]
    [InlineData(
        "@foreach($rows as $r)\n@continue($r->skip)\n@break($r->n > $most)\n{{ $loop->index }}:{{ $r->n }};\n@endforeach",
        "0:1;\n2:3;\n"
    )]
    [InlineData("@foreach($rows as $r)\n@foreach($r->tags ?? [] as $t){{ $t }}{{ $most + 1 }},@endforeach\n@endforeach", "a4,24,\n\n\n\n")]
    [InlineData("@data ns = [1, 3]\n@if(in_array($most, $ns))yes @endif", "yes ")]
    public void The_class_renders_constant_data(string body, string expected)
    {
        var project = TestProject.Of(".meld", "@data rows = [{ n: 1, tags: ['a', 2] }, { n: 2, skip: true }, { n: 3 }, { n: 4 }]\n" + body);

        Assert.Equal(expected, Generated.Evaluate(project, "new PPrompt { Most = 3 }.Render()"));
    }
}
