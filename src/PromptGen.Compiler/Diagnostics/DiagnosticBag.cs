using System.Collections;

namespace PromptGen.Compiler.Diagnostics;

/// <summary>Collects diagnostics, each once.</summary>
internal sealed class DiagnosticBag : IEnumerable<Diagnostic>
{
    // Past this many of a severity, more would only slow the editor down.
    private const int Most = 1_000;

    private readonly List<Diagnostic> _items = [];
    private readonly HashSet<Diagnostic> _seen = [];
    private int _warnings;

    public int Errors { get; private set; }

    public bool HasErrors => Errors > 0;

    /// <summary>True once further errors are dropped, so that a caller can skip the work of wording them.</summary>
    public bool IsFull => Errors >= Most;

    public void Add(Rule rule, Span span, string message) => Add(new Diagnostic(rule, span.Location, message));

    public void Add(Diagnostic diagnostic)
    {
        var count = diagnostic.Rule.IsError ? Errors : _warnings;
        if (count >= Most || !_seen.Add(diagnostic))
        {
            return;
        }

        _items.Add(diagnostic);
        if (diagnostic.Rule.IsError)
        {
            Errors++;
        }
        else
        {
            _warnings++;
        }
    }

    public void AddTooDeep(Span block) =>
        Add(Rules.Limit, block, $"Blocks nest deeper here than the limit of {Limits.Nesting}. Flatten them.");

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            Add(diagnostic);
        }
    }

    public IEnumerator<Diagnostic> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
