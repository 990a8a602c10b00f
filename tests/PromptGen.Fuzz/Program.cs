using PromptGen.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["fuzz", "answers"]:
        Fuzzer.OutOfProcess.Run(AnswerTarget.Check);
        return 0;
    case ["seed", "answers", var folder]:
        AnswerTarget.WriteSeeds(folder);
        return 0;
    case ["replay", "answers", var file]:
        AnswerTarget.Check(File.ReadAllText(file));
        return 0;
    case ["fuzz", var syntax]:
        Fuzzer.OutOfProcess.Run((string text) => FuzzTarget.Check(syntax, text));
        return 0;
    case ["seed", var syntax, var folder]:
        FuzzTarget.WriteSeeds(syntax, folder);
        return 0;
    case ["replay", var syntax, var file]:
        FuzzTarget.Check(syntax, File.ReadAllText(file));
        return 0;
    default:
        Console.Error.WriteLine("Usage: fuzz SYNTAX | seed SYNTAX FOLDER | replay SYNTAX FILE, where SYNTAX can also be answers");
        return 1;
}
