using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Compiler.Linking;

/// <summary>Applies what <c>metadata.json</c> says about a versioned prompt.</summary>
internal static class Versions
{
    public const string ActiveKey = Settings.ActiveVersionKey;

    /// <summary>The number in <c>2</c> or <c>v2</c>.</summary>
    public static int? Parse(string text) => Planner.VersionOf(text) ?? Planner.VersionOf("v" + text);

    public static Edition ChooseActive(PromptUnit unit, DataMap? metadata, List<Diagnostic> diagnostics)
    {
        if (metadata?[ActiveKey] is not { } active)
        {
            return unit.Editions[^1];
        }

        var number = active is DataScalar scalar ? Parse(scalar.Text) : null;
        if (unit.Editions.FirstOrDefault(edition => edition.Version == number) is { } found)
        {
            return found;
        }

        var versions = unit.Editions.Select(edition => $"{edition.Version}").Listed("or");
        var message = $"'{ActiveKey}' is {active.Describe()}, but no such version folder has a .md file. Use {versions}.";
        diagnostics.Add(new(Rules.InvalidVersion, active.Span.Location, message));
        return unit.Editions[^1];
    }

    /// <summary>The roles that <c>roles</c> lists, in its order, and then the others.</summary>
    public static IEnumerable<ParsedPart> OrderParts(PromptSources sources, IReadOnlyList<ParsedPart> parts, DiagnosticBag diagnostics)
    {
        var roles = sources.Metadata.Select(metadata => metadata["roles"]).LastOrDefault(node => node is not null)?.AsItems() ?? [];
        foreach (var role in roles.Where(role => role is not DataScalar { Value: string }))
        {
            diagnostics.Add(
                Rules.InvalidSetting,
                role.Span,
                $"An entry of 'roles' is {role.Describe()}. List the names of the role files, as in [\"system\", \"user\"]."
            );
        }

        var order = roles.OfType<DataScalar>().Select(role => role.Text.ToLowerInvariant()).ToList();
        return parts.OrderBy(part => (uint)order.IndexOf(part.Part.Role ?? ""));
    }
}
