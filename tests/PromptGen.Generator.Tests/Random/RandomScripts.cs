using System.Text;

namespace PromptGen.Generator.Tests.Random;

/// <summary>Writes scripts whose few variables are used in any way, so that each meets types that agree and types that do not.</summary>
internal sealed class RandomScripts(System.Random random)
{
    public static readonly string[] Names = ["a", "b", "class", "result", "is_done"];

    /// <summary>JSON, and so also literals.</summary>
    public static readonly string[] Values =
    [
        "0",
        "2",
        "1.5",
        "true",
        "false",
        "null",
        "\"\"",
        "\"2\"",
        "\"x\"",
        "[]",
        "[1, 2]",
        "[\"x\", \"y\"]",
        "[{\"k\": 1}, {\"k\": 2, \"m\": \"x\"}]",
        "{}",
        "{\"k\": 2}",
        "{\"k\": [1], \"m\": \"x\"}",
    ];

    private readonly List<string> _loopNames = [];
    private int _loops;

    public string Next(string? child)
    {
        // After a run, nothing is required of the caller.
        var text = new StringBuilder("@effect run\n");
        WriteBlock(text, depth: 0, random.Next(3, 9), child);
        return text.Append("@effect run\n").ToString();
    }

    private string Pick(params IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];

    private string Path() => Pick([.. Names, .. _loopNames, .. _loopNames]) + Pick("", "", "", "", ".k", ".m");

    private string Condition() =>
        Pick(
            Path(),
            $"not {Path()}",
            $"{Path()} {Pick("==", "!=", "<", ">=")} {Pick("2", "1.5", "'x'", Path())}",
            $"{Path()} is {Pick("true", "false", "None", "not None")}",
            $"{Pick("'x'", "2", Path())} in {Path()}",
            $"{Path()} or {Path()} in [1, 2]"
        );

    private string Effect(string? child) =>
        Pick(
            $"@effect run{Pick("", "", " => " + Pick(Names))}",
            $"@effect input \"${{{Path()}}}?\" => {Pick(Names)}",
            "@effect context clear",
            child is null ? "@effect tools clear" : $"@effect exec {child} {Pick(Names)}={Pick(Path(), Pick(Values))} => {Pick(Names)}"
        );

    private void WriteBlock(StringBuilder text, int depth, int statements, string? child)
    {
        for (var i = 0; i < statements; i++)
        {
            WriteStatement(text, depth, child);
        }
    }

    private void WriteStatement(StringBuilder text, int depth, string? child)
    {
        void Line(string line) => text.Append(' ', 4 * depth).Append(line).Append('\n');
        void Body() => WriteBlock(text, depth + 1, random.Next(1, 3), child);

        switch (random.Next(depth < 2 ? 12 : 7))
        {
            case 0 or 1:
                Line($"@state {Pick(Names)} = {Pick(Values)}");
                break;
            case 2:
                Line(Pick($"<< Text ${{{Path()}}} >>", "@system", "@user"));
                break;
            case 3:
                Line($"@effect log ${{{Path()}}}");
                break;
            case 4 or 5:
                Line(Effect(child));
                break;
            case 6:
                Line(
                    Pick(
                        $"@memory var {Pick(Names)}{Pick("", " = " + Pick(Values))}",
                        $"@memory delete {Pick(Names)}",
                        _loops > 0 ? "break" : "@user"
                    )
                );
                break;
            case 7 or 8:
                Line($"if {Condition()}:");
                Body();
                Line("else:");
                Line(Pick("    @effect log no", "    @effect log no", "    @effect stop"));
                break;
            case 9:
                var item = $"item{depth}";
                Line(Pick($"for {item} in {Path()}:", $"for key, {item} in {Path()}:", $"for {item} in range({Path()}):"));
                _loopNames.Add(item);
                _loops++;
                Body();
                _loops--;
                _loopNames.Remove(item);
                break;
            case 10:
                Line($"while {Condition()}:");
                Line("    @effect run");
                _loops++;
                Body();
                _loops--;
                break;
            default:
                Line("@await-all");
                Line("    @effect run");
                Line("    " + Effect(child: null));
                break;
        }
    }
}
