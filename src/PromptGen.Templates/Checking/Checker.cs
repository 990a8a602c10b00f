namespace PromptGen.Templates;

/// <summary>What the checks of a template and of a revision share.</summary>
internal static class Checker
{
    /// <summary>The characters that a text from a database may have, unless the compiled prompt is near that itself.</summary>
    public const int LongestRevision = 1024 * 1024;

    /// <summary>For all the examples of one check together, each of which may be tried in several ways.</summary>
    public static Allowance ForExamples() => new(2 * RenderLimits.OfRevision.Work);

    /// <summary>Runs a check to its end or to the deadline. A bug in it is an error on the text, as in a build.</summary>
    public static CheckResult<T> Run<T>(bool isTimed, Func<Deadline, CheckResult<T>> check, CancellationToken cancellation)
        where T : class
    {
        using var deadline = new Deadline(isTimed, cancellation);
        try
        {
            return check(deadline);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return Refuse<T>(
                Rules.Limit,
                1,
                $"Checking this text takes more than the limit of {Deadline.Seconds} seconds. Make it simpler."
            );
        }
        catch (RenderException)
        {
            return Refuse<T>(Rules.Limit, 1, Allowance.SpentOnData);
        }
        catch (InsufficientExecutionStackException)
        {
            return Refuse<T>(Rules.Limit, 1, "An expression in this text nests too deeply to be checked. Use fewer fallbacks in it.");
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return Refuse<T>(Rules.InternalError, 1, Diagnostic.Crash("", e).Message);
        }
    }

    /// <summary>Refuses what no file of a build could hold. Null where the text passes.</summary>
    public static CheckResult<T>? Screen<T>(string text, int longest)
        where T : class
    {
        if (text.Length > longest)
        {
            return Refuse<T>(Rules.Limit, 1, $"The text is longer than the limit of {longest.Grouped()} characters. Shorten it.");
        }

        for (var i = 0; i < text.Length; i += char.IsSurrogate(text[i]) ? 2 : 1)
        {
            if (text[i] == '\0' || (char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i)))
            {
                var line = new SourceFile("", text[..i]).Text.Count('\n'.Equals) + 1;
                return Refuse<T>(Rules.NotText, line, $"This line has U+{(int)text[i]:X4}, which is no character of a text. Remove it.");
            }
        }

        return null;
    }

    /// <summary>Refuses a text that passes the limit of a rendering even with made-up values, as it then would at each call.</summary>
    public static void TryOut(CompiledPrompt prompt, Offer offer, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var allowance = new Allowance(RenderLimits.OfRevision.Work);
        Previews.Render(prompt.With(prompt.Settings, allowance), offer, example: null, cancellation);
        if (allowance.IsSpent)
        {
            const string Message =
                "Rendering this passes the limit on steps and text, even with small values. Make its loops or its text shorter.";
            var loop = prompt.Body.Flatten().OfType<Repeat>().FirstOrDefault();
            diagnostics.Add(new(Rules.Limit, loop?.Span.Location ?? Location.AtLine(prompt.Unit.Lead.Path), Message));
        }
    }

    public static CheckResult<T> Refuse<T>(Rule rule, int line, string message)
        where T : class => new(null, [new(rule.Id, line, 1, message)]);

    /// <summary>The errors in reading order, and then the warnings.</summary>
    public static IReadOnlyList<PromptDiagnostic> Sorted(IEnumerable<PromptDiagnostic> diagnostics) =>
        [
            .. diagnostics
                .DistinctBy(found => found.ToString())
                .OrderBy(found => !found.IsError)
                .ThenBy(found => found.Path, StringComparer.Ordinal)
                .ThenBy(found => (found.Line, found.Column)),
        ];

    public static PromptDiagnostic Publish(Diagnostic found, string? path = null) =>
        new(found.Rule.Id, found.Location.Start.Line + 1, found.Location.Start.Column + 1, found.Message)
        {
            IsError = found.Rule.IsError,
            Path = path,
        };
}
