namespace PromptGen.Templates;

/// <summary>Tells whether one compiled version can be rendered with the values of another's class.</summary>
internal static class VersionFit
{
    /// <summary>Why not, a sentence for each reason.</summary>
    public static IEnumerable<string> Problems(CompiledPrompt version, CompiledPrompt host)
    {
        var problems = OfMembers(version.Parameters, host.Parameters, "");
        return DescribeOutputs(version, host) is { } output ? problems.Append(output) : problems;
    }

    /// <summary>Null where the two have one type of answer.</summary>
    public static string? DescribeOutputs(CompiledPrompt other, CompiledPrompt host)
    {
        static string Shown(CompiledPrompt prompt) => prompt.Settings.Output is { } type ? Spelled(type).Quoted() : "no type";

        return Shown(other) == Shown(host) ? null : $"'output' gives the answer {Shown(other)}, but the caller expects {Shown(host)}.";
    }

    private static string Spelled(PromptType type) => type.ToString().Replace("global::", "", StringComparison.Ordinal);

    private static IEnumerable<string> OfMembers(IReadOnlyList<Property> wanted, IReadOnlyList<Property> offered, string owner)
    {
        var byName = offered.ToDictionary(property => property.Name, Names.InAnySpelling);
        return wanted.SelectMany(property =>
        {
            var path = owner + property.Name;
            if (byName.TryGetValue(property.Name, out var own))
            {
                return OfType(property.Type, own.Type, path, takesNull: !property.IsRequired);
            }

            return property.IsRequired ? [$"It needs {path.Quoted()}, which the caller does not give."] : [];
        });
    }

    private static IEnumerable<string> OfType(PromptType wanted, PromptType offered, string path, bool takesNull)
    {
        if (offered.IsNullable && !wanted.IsNullable && !takesNull)
        {
            return [$"It needs {path.Quoted()}, which the caller may leave out."];
        }

        var fits = (wanted.Kind, offered.Kind) switch
        {
            (TypeKind.String, TypeKind.Enum) => true,
            (TypeKind.Enum, TypeKind.Enum) => offered.Options.All(option => wanted.Options.Any(other => other.Text == option.Text)),
            (TypeKind.User, TypeKind.User) => Spelled(wanted).TrimEnd('?') == Spelled(offered).TrimEnd('?'),
            _ => wanted.Kind == offered.Kind,
        };
        if (!fits)
        {
            return [$"It takes {path.Quoted()} as {wanted}, and the caller gives {offered}."];
        }

        return wanted.IsCollection
            ? OfType(wanted.Element, offered.Element, path + "[]", takesNull: false)
            : OfMembers(wanted.Members, offered.Members, path + ".");
    }
}
