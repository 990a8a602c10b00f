using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Emit;

/// <summary>Writes a prompt's properties, and the classes and enums nested in it.</summary>
internal sealed class PropertyEmitter(CodeWriter code, TypeEmitter types, TextPool texts, bool isBroken)
{
    private readonly Queue<(string Owner, PromptType Type)> _nested = [];

    public void EmitProperties(IReadOnlyList<Property> properties, bool isLastInBlock = false)
    {
        foreach (var property in properties)
        {
            var type = types.Name(property.Type);
            var inner = property.Type.Innermost;

            // A misspelt name in a broken prompt must not become an error at every call.
            var required = property.IsRequired && !isBroken ? "required " : "";
            var startsAsDefault = property.Default is null || (property.Default is false && !property.Type.IsNullable);
            var initializer = startsAsDefault || isBroken ? "" : $" = {types.Constant(property.Default, property.Type)};";
            var summary = property.Description is { } text ? CSharp.Doc(text) : $"The prompt's <c>{CSharp.Doc(property.Name)}</c>.";
            code.Line($"/// <summary>{summary}</summary>");
            code.Line($"public {required}{type} {property.Identifier} {{ get; init; }}{initializer}", inner.Location, types.Name(inner));
            if (!isLastInBlock || !ReferenceEquals(property, properties[^1]))
            {
                code.Line();
            }

            NoteNestedType(property);
        }
    }

    /// <summary>Has <see cref="EmitNestedTypes"/> write the property's class or enum, if it has one.</summary>
    public void NoteNestedType(Property property)
    {
        if (property.Type.Innermost is { Kind: TypeKind.Object or TypeKind.Enum } inner)
        {
            _nested.Enqueue((property.Name, inner));
        }
    }

    public void EmitNestedTypes()
    {
        while (_nested.Count > 0)
        {
            var (owner, type) = _nested.Dequeue();
            code.Line();
            var subject = type.Kind == TypeKind.Enum ? "The options" : "What the prompt reads";
            code.Line($"/// <summary>{subject} of <c>{CSharp.Doc(owner)}</c>.</summary>");
            if (type.Kind == TypeKind.Enum)
            {
                EmitEnum(type);
            }
            else
            {
                code.Block($"public sealed partial class {type.Name}", () => EmitProperties(type.Members, isLastInBlock: true));
            }
        }
    }

    private void EmitEnum(PromptType type)
    {
        code.Block($"public enum {type.Name}", () =>
        {
            foreach (var option in type.Options)
            {
                code.Line($"/// <summary>Prints <c>{CSharp.Doc(option.Text)}</c>.</summary>");
                code.Line(option.Identifier + ",");
            }
        });
        code.Line();
        code.Block(
            $"private static string? __Text({type.Name}? value) => value switch",
            () =>
            {
                foreach (var option in type.Options)
                {
                    code.Line($"{type.Name}.{option.Identifier} => {texts.String(option.Text)},");
                }

                code.Line("_ => null,");
            },
            ";"
        );
    }
}
