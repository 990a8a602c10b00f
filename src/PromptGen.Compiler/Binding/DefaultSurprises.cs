using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Binding;

/// <summary>Warns of a default that YAML reads otherwise than its author does.</summary>
internal static class DefaultSurprises
{
    private static readonly HashSet<string> Negatives = new(StringComparer.OrdinalIgnoreCase) { "no", "off", "n", "false", "none", "nil" };

    // A parameter with one of these words in its name may well have 'text', 'date' or 'double' as its value.
    private static readonly HashSet<string> NamesOfChoices = new(StringComparer.OrdinalIgnoreCase)
    {
        "type",
        "kind",
        "format",
        "mode",
        "style",
        "layout",
        "output",
        "returns",
        "as",
        "by",
        "sort",
        "order",
        "group",
        "field",
        "column",
        "key",
        "unit",
        "modality",
        "medium",
        "spacing",
        "quotes",
        "room",
        "bed",
        "precision",
    };

    /// <summary>Checks the entries of <c>parameters:</c> for <c>topic: string</c>, which gives a default and not a type.</summary>
    public static void CheckForTypes(IReadOnlyList<DataEntry> parameters, DiagnosticBag diagnostics)
    {
        var suspects = parameters.Where(entry => entry.Value is DataScalar value && NamesType(value) && !IsChoice(entry.Key.Text)).ToList();

        // By itself, 'long' is the opposite of 'short'.
        if (suspects.TrueForAll(entry => entry.Value.Span.Text.EqualsIgnoringCase("long")))
        {
            return;
        }

        foreach (var (key, value) in suspects)
        {
            var word = ((DataScalar)value).Text;
            var required = word == "required" ? "true" : "false";
            var declaration = TypeNames.BuiltInFor(word) is { } type ? $"{{ type: \"{type}\" }}" : $"{{ required: {required} }}";
            diagnostics.Add(
                Rules.SurprisingValue,
                value.Span,
                $"{word.Quoted()} is the default text of {key.Text.Quoted()} here, not its type. "
                    + $"To declare it, write {declaration}. To keep the default, write {{ default: \"{word}\" }}."
            );
        }
    }

    /// <summary>Checks the default of a solved parameter against its uses.</summary>
    public static void Check(Slot slot, DiagnosticBag diagnostics)
    {
        if (slot is not { Declaration: { Default: { } value, Options: null } declaration, Type: { } type })
        {
            return;
        }

        var isPrinted = (slot.Element ?? slot).Has(Use.Printed);
        foreach (var scalar in value.AsItems().OfType<DataScalar>())
        {
            CheckForComment(scalar, diagnostics);
            if (isPrinted && declaration is { Type: null, Format: null } && type.Innermost.IsNumber)
            {
                CheckNumber(scalar, type.Innermost, diagnostics);
            }
        }

        var isTested = slot.Has(Use.Tested) && !slot.Has(Use.CheckedForNull);
        var isUsedAsText = isPrinted || slot.Evidence is not null;
        if (!isTested || type.Kind != TypeKind.String || value is not DataScalar { Value: string word } text)
        {
            return;
        }

        var isMeantAsText = isUsedAsText && (!text.IsBare || declaration.Type is not null);
        if (Negatives.Contains(word) && !isMeantAsText)
        {
            diagnostics.Add(
                Rules.SurprisingValue,
                value.Span,
                $"{word.Quoted()} is text here, and any text tests true. Write false for a boolean, or \"\" for text that tests false."
            );
        }
    }

    private static bool NamesType(DataScalar value) =>
        (value.IsBare || value.Text is [.., '?' or ']'])
        && (TypeNames.BuiltInFor(value.Text) is not null || value.Text is "required" or "optional");

    private static bool IsChoice(string name)
    {
        var identifier = Names.Pascal(name);
        var words = string.Concat(identifier.Select(c => char.IsUpper(c) ? " " + c : c.ToString()));
        return Names.Words(words).Any(NamesOfChoices.Contains);
    }

    private static void CheckNumber(DataScalar scalar, PromptType type, DiagnosticBag diagnostics)
    {
        var printed = Semantics.Print(ValueReader.Parse(scalar.Text, type));
        if (printed.Length > 0 && printed != scalar.Text)
        {
            diagnostics.Add(
                Rules.SurprisingValue,
                scalar.Span,
                $"{scalar.Text.Quoted()} is read as a number, which prints as {printed}. "
                    + "Put quotes around it to keep it as text, or declare a 'type' or a 'format'."
            );
        }
    }

    // As in 'Ticket #12'. A comment that is meant as one has a space after its mark.
    private static void CheckForComment(DataScalar scalar, DiagnosticBag diagnostics)
    {
        var text = scalar.Span.File.Text;
        if (scalar is { IsBare: true, Value: string } && text.HasAt(scalar.Span.End, " #") && char.IsDigit(text.At(scalar.Span.End + 2)))
        {
            diagnostics.Add(
                Rules.SurprisingValue,
                scalar.Span,
                $"A '#' after a space starts a comment, so this default is only {scalar.Text.Quoted()}. Put quotes around all of it."
            );
        }
    }
}
