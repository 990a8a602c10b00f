using System.Runtime.CompilerServices;

namespace PromptGen.Templates;

/// <summary>Where a loop is.</summary>
internal record struct Pass(object? Key, object? Item, int Index, int Count);

/// <summary>The state of one run of a <see cref="RenderPlan"/>. Disposing it gives it back to its thread.</summary>
internal sealed class Rendering : IDisposable
{
    private const int WorkPerLookAtClock = 1024 * Allowance.Step;

    [ThreadStatic]
    private static Rendering? s_outermost;

    // For a prompt that is rendered within this one.
    private Rendering? _inner;
    private bool _isBusy;
    private TextScratch? _scratch;

    // The work that is left until the next look at the clock, and after it.
    private long _work;
    private long _laterWork;
    private long _milliseconds;
    private long _deadline;
    private int _usedLoops;

    /// <summary>What the parameters are read from: an instance of the compiled class, or <see cref="Fields"/>.</summary>
    public object Values { get; private set; } = "";

    public Pieces Output { get; } = new();

    public TextScratch Scratch => _scratch ??= TextScratch.Rent();

    /// <summary>By how deep a loop lies.</summary>
    public Pass[] Loops { get; private set; } = [];

    public object?[] Variables { get; private set; } = [];

    public static Rendering Start(object values, RenderLimits limits, int loops, int variables)
    {
        var rendering = s_outermost ??= new();
        while (rendering._isBusy)
        {
            rendering = rendering._inner ??= new();
        }

        rendering._isBusy = true;
        rendering.Values = values;
        rendering._work = WorkPerLookAtClock;
        rendering._laterWork = limits.Work - WorkPerLookAtClock;
        rendering._milliseconds = limits.Milliseconds;
        rendering._deadline = 0;
        rendering._usedLoops = loops;
        if (loops > rendering.Loops.Length)
        {
            rendering.Loops = new Pass[loops];
        }

        if (variables > 0)
        {
            rendering.Variables = new object?[variables];
        }

        return rendering;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long work)
    {
        _work -= work;
        if (_work < 0)
        {
            GoOn();
        }
    }

    /// <summary>Counts a text that was just made, and gives it back.</summary>
    public string? Made(string? text)
    {
        Spend(text?.Length ?? 0);
        return text;
    }

    /// <inheritdoc cref="Made(string)"/>
    public string? Made(ComputedText text)
    {
        Spend(text.Span.Length);
        return text.ToString();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            Spend(text.Length);
            Output.Write(text);
        }
    }

    public void Begin(string role)
    {
        // A message takes more memory than a step does.
        Spend(8 * Allowance.Step);
        Output.Begin(role);
    }

    /// <summary>Counts a pass of a loop, or an item that is read from a sequence.</summary>
    public void CountPass() => Spend(Allowance.Step);

    /// <summary>The time counts from the first look, so that a short rendering never reads the clock.</summary>
    public void LookAtClock()
    {
        var now = Environment.TickCount64;
        if (_deadline == 0)
        {
            _deadline = now + _milliseconds;
        }
        else if (now > _deadline)
        {
            throw new RenderException($"it takes more than the limit of {_milliseconds / 1000} seconds");
        }
    }

    public void Dispose()
    {
        Output.Clear();
        Values = "";
        _scratch?.Dispose();
        _scratch = null;
        if (_usedLoops > 0)
        {
            Loops.AsSpan(0, _usedLoops).Clear();
        }

        if (Variables.Length > 0)
        {
            Variables = [];
        }

        _isBusy = false;
    }

    private void GoOn()
    {
        var left = _work + _laterWork;
        if (left < 0)
        {
            throw Allowance.Exceeded();
        }

        _work = Math.Min(left, WorkPerLookAtClock);
        _laterWork = left - _work;
        LookAtClock();
    }

    /// <summary>Lets the rules that generated code calls write to a rendering.</summary>
    internal readonly struct Sink(Rendering rendering) : IPromptSink
    {
        public void Write(string? text)
        {
            rendering.Spend(Allowance.Step);
            rendering.Write(text);
        }

        public void WriteSpan(scoped ReadOnlySpan<char> text) => Write(new(text));

        public void WriteNumber(long number) => Write(Scalars.Print(number));

        public void Begin(string role) => rendering.Begin(role);

        public bool MayConsume() => true;
    }
}
