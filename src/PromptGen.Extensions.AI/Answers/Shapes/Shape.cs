namespace PromptGen.Answers.Shapes;

internal enum ShapeKind
{
    /// <summary>Any JSON, as for <c>JsonElement</c>.</summary>
    Any,

    /// <summary>What its converter alone can judge: a date, a <c>Guid</c>, or a type with a converter of the user's.</summary>
    Converted,
    Text,
    Boolean,
    Whole,
    Fraction,
    Enum,
    Object,
    List,
    Map,
}

/// <summary>What JSON a type takes. Shapes can form cycles, so <see cref="ShapeBuilder"/> fills one in after making it.</summary>
internal sealed class Shape(ShapeKind kind, Type type)
{
    public ShapeKind Kind => kind;

    public Type Type => type;

    public EnumTable? Enum { get; init; }

    /// <summary>The items of a list or the values of a map, where their use does not say whether they can be null.</summary>
    public Slot? Item { get; set; }

    /// <summary>The members of a map's key type, if that is an enum.</summary>
    public EnumTable? Keys { get; set; }

    public List<Member> Members { get; } = [];

    public NameTable<Member> Names { get; } = new();

    /// <summary>The type has extension data.</summary>
    public bool KeepsUnknown { get; set; }

    public bool RefusesUnknown { get; set; }

    /// <summary>The key that names the derived type, if the type is polymorphic.</summary>
    public string? Discriminator { get; set; }

    /// <summary>The derived types, each with the string or int that names it.</summary>
    public List<(object Name, Shape Shape)> Derived { get; } = [];

    /// <summary>Whether this type, or one derived from it, reads the key in any naming style.</summary>
    public bool Knows(string key) =>
        Names.Has(key)
        || (Discriminator is not null && NameStyles.AreAlike(key, Discriminator))
        || Derived.Exists(derived => derived.Shape.Names.Has(key));
}

/// <summary>A place for a value. Null is allowed by the place, since <c>string</c> and <c>string?</c> are one type.</summary>
internal sealed class Slot(Shape shape, bool allowsNull, Slot? item = null)
{
    public Shape Shape => shape;

    public bool AllowsNull => allowsNull;

    public Slot Item => item ?? shape.Item ?? throw new InvalidOperationException($"{shape.Type} has no items.");
}

/// <param name="Name">In JSON.</param>
/// <param name="Slot">What it takes.</param>
/// <param name="IsRequired">An answer without it is refused.</param>
/// <param name="IsComputed">It has no setter, so its value in an answer goes nowhere.</param>
internal sealed record Member(string Name, Slot Slot, bool IsRequired, bool IsComputed);
