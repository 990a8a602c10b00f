using System.Text;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Planning;

/// <summary>Derives a prompt's name, namespace and class from its path.</summary>
internal static class Naming
{
    private const string Suffix = PromptUnit.ClassSuffix;

    // Metadata allows 1,023 bytes for a type's full name.
    private const int MostBytes = 900;

    /// <summary>The path below the root, less its extension and a <c>.prompt</c> before that.</summary>
    public static string NameOfFile(PromptItem item)
    {
        var name = Paths.WithoutExtension(Paths.Relative(item.Root, item.Path));
        return Paths.Extension(name) == ".prompt" ? Paths.WithoutExtension(name) : name;
    }

    /// <summary>The name and the class of a prompt that is named after its file's folder, which may be the root itself.</summary>
    public static (string Name, TypeName Type) OfFolder(PromptItem item, ProjectSpec project, DiagnosticBag diagnostics)
    {
        var folder = Paths.Folder(item.Path);
        if (folder != item.Root)
        {
            var below = Paths.Relative(item.Root, folder);
            return (below, ChooseTypeName(below, item, project, diagnostics));
        }

        var name = Paths.Name(folder) is { Length: > 0 } own ? own : NameOfFile(item);
        var root = folder == project.Folder ? folder : Paths.Folder(folder);
        return (name, ChooseTypeName(name, item with { Root = root }, project, diagnostics));
    }

    public static string RootNamespace(ProjectSpec project)
    {
        var parts = project.RootNamespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(".", parts.Select(ToIdentifier));
    }

    /// <summary>The class for a prompt. Metadata that cannot be used is reported and passed over.</summary>
    public static TypeName ChooseTypeName(string name, PromptItem item, ProjectSpec project, DiagnosticBag diagnostics)
    {
        var toRoot = Paths.IsUnder(item.Root, project.Folder) ? Paths.Relative(project.Folder, item.Root) : Paths.Name(item.Root);
        var parts = $"{toRoot}/{name}".Split(['/'], StringSplitOptions.RemoveEmptyEntries).Select(Names.Pascal).ToList();
        var space = string.Join(".", parts.Take(parts.Count - 1).Prepend(RootNamespace(project)).Where(part => part.Length > 0));
        var isScript = FormatRegistry.IsScript(item);
        var suffix = isScript ? PromptUnit.ScriptSuffix : Suffix;
        var members = isScript ? PromptUnit.ScriptMembers : PromptUnit.ClassMembers;
        var className = parts[^1].EndsWith(suffix, StringComparison.Ordinal) ? parts[^1] : parts[^1] + suffix;
        var type = new TypeName(
            Validate(item.Namespace, nameof(item.Namespace), Names.IsDotted, "Shop.Prompts") ?? space,
            Validate(item.ClassName, nameof(item.ClassName), given => IsClassName(given, members), "Welcome" + suffix) ?? className
        );
        if (Encoding.UTF8.GetByteCount(type.ToString()) <= MostBytes)
        {
            return type;
        }

        diagnostics.Add(
            new(
                Rules.Limit,
                Location.AtLine(item.Path),
                $"This prompt's type name passes the limit of {MostBytes} bytes. "
                    + "Shorten its path, or set ClassName and Namespace on its item."
            )
        );
        return new(RootNamespace(project), "Overlong" + Suffix);

        string? Validate(string? value, string metadata, Func<string, bool> isValid, string example)
        {
            if (value is null || isValid(value))
            {
                return value;
            }

            diagnostics.Add(
                new(
                    Rules.InvalidItem,
                    Location.AtLine(item.Path),
                    $"{metadata} is {value.Quoted()}, which cannot be used in C#. Give the PromptFile item a name such as '{example}'."
                )
            );
            return null;
        }
    }

    private static string ToIdentifier(string part)
    {
        var word = new string([.. part.Select(c => c.IsWordPart() ? c : '_')]);
        return Names.IsIdentifier(word) ? word : "_" + word;
    }

    private static bool IsClassName(string name, IReadOnlyList<string> members) =>
        Names.IsIdentifier(name) && !name.HasAt(0, "__") && name != nameof(ToString) && !members.Contains(name);
}
