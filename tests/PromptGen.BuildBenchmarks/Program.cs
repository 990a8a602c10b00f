using System.Globalization;
using PromptGen.BuildBenchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["builds"]:
        new Builds().Compare();
        return 0;
    case ["scale"]:
        new Builds().Scale();
        return 0;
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
        Console.Error.WriteLine("Usage: builds | scale | edit | parsers | editor");
        return 1;
}
