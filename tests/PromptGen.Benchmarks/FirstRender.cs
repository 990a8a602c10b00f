using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace PromptGen.Benchmarks;

/// <summary>The time to the support prompt's first text in a new process: loading the library, parsing, compiling and rendering.</summary>
internal static class FirstRender
{
    private const int Rounds = 21;

    public static void Compare()
    {
        var model = Workloads.Support();
        (string Name, string Template)[] contenders =
        [
            ("PromptGen", ""),
            ("Fluid", Workloads.Template(model, Engines.FluidTags)),
            ("Scriban", Workloads.Template(model, Engines.ScribanTags)),
            ("Handlebars", Workloads.Template(model, Engines.HandlebarsTags)),
        ];
        var runs = Enumerable
            .Range(0, Rounds)
            .SelectMany(_ => contenders)
            .ToLookup(c => c.Name, c => Spawn(c.Name, c.Template, model.Render()));
        double Median(string name) => runs[name].Order().ElementAt(Rounds / 2);

        foreach (var (name, _) in contenders)
        {
            Console.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{name, -12}{Median(name), 8:F2} ms{Median(name) / Median("PromptGen"), 8:F1}x"
                )
            );
        }
    }

    /// <summary>
    /// Runs in the new process. Every contender's time includes making the model, a prompt object, which loads PromptGen.dll.
    /// </summary>
    public static void Measure(string name, string template)
    {
        var start = Stopwatch.GetTimestamp();
        var text = name == "PromptGen" ? Compiled() : Parsed(name, template);
        var elapsed = Stopwatch.GetElapsedTime(start);
        Console.Write(string.Create(CultureInfo.InvariantCulture, $"{elapsed.TotalMilliseconds}\n{text}"));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Compiled() => Workloads.Support().Render();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Parsed(string name, string template) =>
        (
            name switch
            {
                "Fluid" => Engines.Fluid(template, Workloads.Support()),
                "Scriban" => Engines.Scriban(template, Workloads.Support()),
                _ => Engines.Handlebars(template, Workloads.Support()),
            }
        )();

    private static double Spawn(string name, string template, string expected)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(FirstRender).Assembly.Location, "first-of", name, template])
            {
                RedirectStandardOutput = true,
            }
        );
        return process?.StandardOutput.ReadToEnd().Split('\n', 2) is [var time, var text] && text == expected
            ? double.Parse(time, CultureInfo.InvariantCulture)
            : throw new InvalidOperationException($"{name} gives another text.");
    }
}
