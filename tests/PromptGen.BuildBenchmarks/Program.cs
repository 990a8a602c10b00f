using System.Globalization;
using PromptGen.BuildBenchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["builds"]:
        return With(builds => builds.Compare());
    case ["idle"]:
        return With(builds => builds.Idle());
    case ["scale"]:
        return With(builds => builds.Scale());
    case ["tool"]:
        return With(builds => builds.Tool());
    case ["edit"]:
        Edits.Measure();
        return 0;
    case ["parsers"]:
        Parsers.Measure();
        return 0;
    case ["editor"]:
        await Typing.MeasureAsync();
        return 0;
    default:
        Console.Error.WriteLine("Usage: builds | idle | scale | tool | edit | parsers | editor");
        return 1;
}

static int With(Action<Builds> measure)
{
    using var builds = new Builds();
    measure(builds);
    return 0;
}
