using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PromptGen.Answers.Finding;
using PromptGen.Answers.Shapes;

namespace PromptGen.Answers;

/// <summary>The value and its repairs, unless there is a fault.</summary>
internal readonly record struct Reading<T>(T? Value, AnswerRepairs Repairs, Fault? Fault = null);

/// <summary>Reads a model's text as one output type: directly if it can, and else by finding, parsing and fitting the JSON.</summary>
internal sealed class AnswerReader<T>
{
    private static readonly ConditionalWeakTable<JsonSerializerOptions, ConcurrentDictionary<string, AnswerReader<T>>> Readers = [];

    private readonly DirectReader<T> _direct;
    private readonly Chooser _chooser;
    private readonly JsonTypeInfo<T> _fitted;

    private AnswerReader(JsonSerializerOptions given, string suffixes)
    {
        var described = Derive(given, Constructors.RequireParameters);
        var shapes = new ShapeBuilder(described);
        var root = shapes.ForOutput(typeof(T), suffixes);
        Schema = new(typeof(T), root, described);
        _direct = new(given, shapes, root.Shape, Schema.IsWrapped);
        _chooser = new(root, Schema);
        _fitted = (JsonTypeInfo<T>)Derive(given, LateConstruction.ApplyWhereNeeded).GetTypeInfo(typeof(T));
    }

    public AnswerSchema Schema { get; }

    /// <param name="options">The options that know the type.</param>
    /// <param name="output">The value of <c>output:</c>, of which only the <c>?</c> and <c>[]</c> at the end count.</param>
    public static AnswerReader<T> For(JsonSerializerOptions options, string output = "")
    {
        var declared = output.Trim();
        var suffixes = declared[declared.AsSpan().TrimEnd("?[]").Length..];
        return Readers.GetOrCreateValue(options).GetOrAdd(suffixes, static (key, given) => new(given, key), options);
    }

    public Reading<T> Read(string text, AnswerRepairs allowed = AnswerRepairs.All) =>
        _direct.TryRead(text, out var value) ? new(value, AnswerRepairs.None) : Repair(text, allowed);

    /// <summary>Reads any text, whether or not the direct path could.</summary>
    public Reading<T> Repair(string text, AnswerRepairs allowed)
    {
        if (text.Length > AnswerLimits.Length)
        {
            return Refuse(new($"It needs repair, and has more than {AnswerLimits.Length} characters."));
        }

        var fitted = _chooser.Choose(text.TrimStart('\uFEFF'));
        if (fitted.Fault is { } fault)
        {
            return Refuse(fault);
        }

        var forbidden = fitted.Repairs & ~allowed;
        if (forbidden != AnswerRepairs.None)
        {
            return Refuse(new($"It is not plain JSON of the type, and needs repairs that are switched off: {forbidden}."));
        }

        try
        {
            return new(JsonSerializer.Deserialize(fitted.Json.Span, _fitted), fitted.Repairs);
        }
        catch (JsonException e)
        {
            // The line and position would be those of the repaired JSON, which nobody sees.
            return Refuse(new(e.Message.Split(" Path: ")[0], e.Path ?? "$") { Cause = e });
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The type's own constructor, setter or converter has refused the value.
            return Refuse(new(e.Message) { Cause = e });
        }
    }

    private static Reading<T> Refuse(Fault fault)
    {
        var cause = fault.Cause ?? new JsonException(fault.Reason, fault.Path, null, null);
        return new(default, AnswerRepairs.None, fault with { Cause = cause });
    }

    private static JsonSerializerOptions Derive(JsonSerializerOptions given, Action<JsonTypeInfo> modifier)
    {
        var options = new JsonSerializerOptions(given)
        {
            AllowDuplicateProperties = false,
            PropertyNameCaseInsensitive = true,
            TypeInfoResolver = given.TypeInfoResolver?.WithAddedModifier(GetOnlyCollections.AddSetters).WithAddedModifier(modifier),
        };
        options.MakeReadOnly();
        return options;
    }
}
