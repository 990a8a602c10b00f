using PromptGen.Compiler.Files;

namespace PromptGen.Compiler.Model;

/// <summary>One file of a prompt. In a role folder it has a role.</summary>
internal sealed record Part(PromptItem Item, string? Role = null);

/// <summary>The files that make up one text of a prompt.</summary>
/// <param name="Parts">In the default order of roles.</param>
/// <param name="Version">The number of its folder, in a versioned prompt.</param>
/// <param name="MetadataPath">Its folder's <c>metadata.json</c>.</param>
internal sealed record Edition(ValueList<Part> Parts, int? Version = null, string? MetadataPath = null);

/// <summary>A C# type's name.</summary>
internal sealed record TypeName(string Namespace, string Name)
{
    public override string ToString() => Namespace.Length == 0 ? Name : Namespace + "." + Name;
}

/// <summary>One class to generate, and the files that it comes from. It depends on paths and items, never on text.</summary>
/// <param name="Name">The value of <c>PromptInfo.Name</c>.</param>
/// <param name="Type">The class.</param>
/// <param name="IsPublic">Whether the class is public.</param>
/// <param name="Editions">One, or for the class of the active version all of them, lowest first.</param>
internal sealed record PromptUnit(string Name, TypeName Type, bool IsPublic, ValueList<Edition> Editions)
{
    public const string ClassSuffix = "Prompt";
    public const string ScriptSuffix = "Agent";

    /// <summary>The members that every class has, or may have.</summary>
    public static IReadOnlyList<string> ClassMembers { get; } = ["PromptInfo", "Render", "RenderTo", "RenderMessages", "RenderDirectives"];

    /// <summary>The members that the class of a script has, or its result.</summary>
    public static IReadOnlyList<string> ScriptMembers { get; } = ["PromptInfo", "RunAsync", "Result", "Answers", "Extra"];

    /// <summary>It is an agent script, whose class runs and does not render.</summary>
    public bool IsScript { get; init; }

    /// <summary>The <c>metadata.json</c> above the version folders.</summary>
    public string? MetadataPath { get; init; }

    /// <summary>The user's static class whose methods the prompt may call.</summary>
    public string? FunctionsClass { get; init; }

    /// <summary>The project allows it the shell, so its class has the property <c>Shell</c>.</summary>
    public bool HasShell => !IsScript && Editions.Any(edition => edition.Parts.Any(part => part.Item.AllowsShell));

    /// <summary>The names that no parameter's property can have.</summary>
    public IEnumerable<string> Members => HasShell ? [.. ClassMembers, "Shell"] : OwnMembers;

    private IReadOnlyList<string> OwnMembers => IsScript ? ScriptMembers : ClassMembers;

    /// <summary>This is the class that follows <c>active_version</c>.</summary>
    public bool IsAlias { get; init; }

    /// <summary>This is the class that 0.1 made of a file that now has another, and its item names the syntax of that reading.</summary>
    public bool IsKept { get; init; }

    /// <summary>The file that stands for the whole prompt.</summary>
    public PromptItem Lead => Editions[^1].Parts[0].Item;

    /// <summary>This prompt of one file, as if its item named a syntax.</summary>
    public PromptUnit InSyntax(string syntax)
    {
        var part = new Part(Lead with { Syntax = syntax });
        return this with { Editions = new([new Edition(new([part]))]) };
    }

    public TypeName TypeOfVersion(int version)
    {
        var hasSuffix = Type.Name.EndsWith(ClassSuffix, StringComparison.Ordinal);
        return Type with { Name = hasSuffix ? $"{Type.Name[..^ClassSuffix.Length]}V{version}{ClassSuffix}" : $"{Type.Name}V{version}" };
    }
}
