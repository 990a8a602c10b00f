using System.Globalization;
using PromptGen.Store.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = new Dictionary<string, Func<Task>>
{
    ["resolve"] = Calls.ResolveAsync,
    ["recording"] = Calls.RecordingAsync,
    ["poll"] = Queries.PollAsync,
    ["results"] = Queries.ResultsAsync,
    ["panel-list"] = Pages.ListAsync,
    ["panel-results"] = Pages.ResultsAsync,
};
if (!args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Usage: [{string.Join("] [", benchmarks.Keys)}]");
    return 1;
}

Console.WriteLine(Scratch.Server is null ? "On SQLite." : "On PostgreSQL.");
foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    await benchmarks[name]();
}

return 0;
