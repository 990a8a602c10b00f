using PromptGen.Compiler.Model;
using static PromptGen.Generator.Emit.CSharp;

namespace PromptGen.Generator.Emit;

/// <summary>Writes the part of a class that gives PromptGen.Templates its sources, and a delegate for each value that it reads.</summary>
internal sealed class EditableEmitter(CodeWriter code, CompiledPrompt prompt, TypeEmitter types, EmitOptions options)
{
    /// <summary>The type with the helpers, and the method that describes a class.</summary>
    public const string Editable = Services + "EditablePrompt";
    public const string Method = "__Editable";

    private readonly Reach _reach = new(prompt);
    private readonly Dictionary<Place, string> _names = [];

    public void Emit(IReadOnlyList<string> sources)
    {
        var name = Identifier(prompt.Unit.Type.Name);
        code.Line();
        code.Block($"partial class {name} : {Services}IEditablePrompt", () =>
        {
            code.Line($"private static {Editable}? __editable;");
            code.Line();
            code.Line($"{Editable} {Services}IEditablePrompt.Editable => {Method}();");
            code.Line();
            code.Line($"private static {Editable} {Method}() => __editable?.Info == PromptInfo ? __editable : __editable = __Describe();");
            code.Line();
            code.Block($"private static {Editable} __Describe()", () => EmitDescription(name));
            code.Line();

            // UTF-8 data takes no room among the assembly's strings, and a file that many classes include is stored once.
            code.Block("private static string[] __Sources() => new string[]", () => EmitSources(sources), ";");
        });
    }

    private void EmitSources(IReadOnlyList<string> sources)
    {
        foreach (var text in sources)
        {
            var whole = new string([.. text.Select((character, i) => IsLoneSurrogate(text, i) ? '\uFFFD' : character)]);
            code.Line($"global::System.Text.Encoding.UTF8.GetString({String(whole)}u8),");
        }
    }

    private void EmitDescription(string name)
    {
        code.Line($"var __prompt = new {Editable}(PromptInfo, __Sources, {ActiveVersion()});");
        code.Line($"var __root = __prompt.Root<{name}>();");
        code.Line("__prompt.Answers(__root.Witness);");
        foreach (var place in _reach.All)
        {
            EmitPlace(place);
        }

        code.Line("return __prompt;");
    }

    private string ActiveVersion()
    {
        if (prompt is not { Unit: { IsAlias: false, Type: var type }, FolderVersion: { } version })
        {
            return "active: null";
        }

        var mark = $"V{version}";
        var alias = type with { Name = type.Name.Remove(type.Name.LastIndexOf(mark, StringComparison.Ordinal), mark.Length) };
        var exists = options.Clashing.All(unit => unit.Type != alias);
        return $"active: static () => {(exists ? $"global::{Dotted(alias.ToString())}.PromptInfo" : "null")}";
    }

    // Where the user's type lacks a member, the C# compiler says here what it says of the text, and at the same place.
    private void EmitPlace(Place place)
    {
        var name = $"__value{_names.Count + 1}";
        _names[place] = name;
        var isUsers = place.Type.Innermost.Kind == TypeKind.User;
        var location = isUsers && place.Kind is PlaceKind.Member or PlaceKind.Result ? place.Span.Location : null;
        code.Line($"var {name} = {Description(place)};", location, place.Call is null ? "__x." : "=> global::");
        if (place.Call is { } call && call.Arguments.Any(CanVary))
        {
            code.Line(
                $"__prompt.Varies({String(place.Identifier)}, (__arguments, __whole) => {Invocation(call, varies: true)});",
                location,
                "=> global::"
            );
        }

        if (place.IsPrinted)
        {
            code.Line($"{Editable}.Present({name}).Prints(static __x => {Editable}.Printed(__x));");
        }
    }

    private string Description(Place place)
    {
        if (place.Call is { } call)
        {
            return $"__prompt.Function({String(place.Identifier)}, __arguments => {Invocation(call, varies: false)})";
        }

        var owner = place.Owner is null ? "__root" : $"{Editable}.Present({_names[place.Owner]})";
        var member = $"__x.{Identifier(place.Identifier)}";
        return place.Kind switch
        {
            PlaceKind.Item => $"{owner}.Items({owner}.Witness)",
            PlaceKind.Key => $"{owner}.Entries({owner}.Witness).Key",
            PlaceKind.Entry => $"{owner}.Entries({owner}.Witness).Value",
            _ when place.Type.Kind == TypeKind.Enum => $"{owner}.Member({String(place.Identifier)}, static __x => __Text({member}))",
            _ => $"{owner}.Member({String(place.Identifier)}, static __x => {member})",
        };
    }

    // C# also converts the constant 0 to an enum, which it does for no variable.
    private static bool CanVary(Value argument) => argument is Constant { Content: int and not 0 };

    private string Invocation(Call call, bool varies)
    {
        string Argument(Value argument, int index) =>
            argument switch
            {
                Constant { Content: null } => "null",
                _ when varies && CanVary(argument) => $"__whole(__arguments[{index}])",
                Constant { Content: int whole } => types.Scalar(whole),
                Constant { Content: decimal } => $"{Editable}.Argument(__arguments[{index}], 0d)",
                _ => $"{Editable}.Argument(__arguments[{index}], {Witness(argument)})",
            };

        var method = $"global::{Dotted(prompt.Unit.FunctionsClass ?? "")}.{call.Function.StandIn?.Identifier}";
        return $"{method}({string.Join(", ", call.Arguments.Select(Argument))})";
    }

    // An expression of the type that the class's own text gives the function.
    private string Witness(Value value) =>
        value switch
        {
            { Type.Kind: TypeKind.String or TypeKind.Enum } => "default(string)",
            Constant { Content: IReadOnlyList<object?> } => $"default({types.Name(value.Type.Element)}[])",
            { Type.Kind: TypeKind.User } when _reach.Of(value) is [var first, ..] => $"{_names[first]}.Witness",
            Call { Type.Kind: TypeKind.User } sum =>
                $"{Editable}.Like(() => {Term(sum.Arguments[0])} {sum.Function} {Term(sum.Arguments[1])})",
            _ => $"default({types.Name(value.Type)})",
        };

    private string Term(Value number) => number is Constant constant ? $"({types.Scalar(constant.Content)})" : Witness(number);
}
