using System.CommandLine;
using System.Text.RegularExpressions;
using PromptGen.Cli.Output;
using PromptGen.Cli.Projects;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Planning;

namespace PromptGen.Cli.Commands;

internal sealed partial class NewCommand : PromptCommand
{
    private readonly Argument<string> _name = Positional<string>(
        "NAME",
        "Such as OrderSummary or email/order-summary. It is put in kebab case.",
        ArgumentArity.ExactlyOne
    );
    private readonly Option<bool> _versioned = new("--versioned")
    {
        Description = "Make a folder of versions, with a file for each role. The next two options imply it.",
    };
    private readonly Option<bool> _user = new("--user") { Description = "Add user.md." };
    private readonly Option<string[]> _roles = new("--role")
    {
        Description = "Add a file for this role. It may be repeated.",
        HelpName = "ROLE",
    };
    private readonly Option<string> _description = new("--desc") { Description = "The description.", HelpName = "TEXT" };
    private readonly Option<string> _from = new("--from")
    {
        Description = "Start from this file's text, or from a copy of this version.",
        HelpName = "FILE|VERSION",
    };
    private readonly Option<string> _folder = new("--dir")
    {
        Description = "The prompt root. By default the project's, or ./prompts.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _force = new("--force") { Description = "Overwrite the file, or the highest version." };

    public NewCommand()
        : base("new", "Scaffolds a prompt, or the next version of one.")
    {
        Add(_name);
        Array.ForEach<Option>([Syntax, _versioned, _user, _roles, _description, _from, _folder, _force], Add);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var given = parsed.GetRequiredValue(_name);
        var hasExtension = FormatRegistry.ForPath(given).Count > 0;
        var bare = hasExtension ? Paths.WithoutExtension(given) : given;
        var name = string.Join("/", bare.Split('/', '\\').Select(Kebab));
        var root = parsed.GetValue(_folder) is { } folder ? UserFiles.Full(folder) : Workspace.DefaultRoot(ReadOptions.None);
        var stem = Paths.Child(root, name);
        var versions = VersionsIn(stem);
        var roles = (parsed.GetValue(_roles) ?? []).Select(Kebab).ToList();
        if (parsed.GetValue(_user))
        {
            roles.Insert(0, "user");
        }

        var isVersioned = parsed.GetValue(_versioned) || roles.Count > 0 || versions.Count > 0;
        var files = isVersioned
            ? PlanVersion(parsed, name, stem, versions, roles)
            : [PlanFile(parsed, stem, hasExtension ? given : parsed.GetValue(_from))];

        // A file of another syntax with this name would give the same class, and --force would not replace it.
        var rivals = FormatRegistry
            .All.SelectMany(format => format.Extensions)
            .Select(extension => stem + extension)
            .Append(Paths.Child(stem, "system.md"));
        if (rivals.Except(files.Select(file => file.Path)).FirstOrDefault(File.Exists) is { } rival)
        {
            throw new Failure(
                ExitCode.Unwritable,
                $"The prompt {name.Quoted()} exists already, as {UserFiles.Shown(rival).Quoted()}. Remove it, or choose another name."
            );
        }

        if (!parsed.GetValue(_force) && files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw new Failure(ExitCode.Unwritable, $"{UserFiles.Shown(existing).Quoted()} exists already. Add --force to overwrite it.");
        }

        UserFiles.WriteAll(files);
        files.ForEach(file => Terminal.Results.Line(UserFiles.Shown(file.Path)));
        return ExitCode.Success;
    }

    private static List<int> VersionsIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var versions = Directory.GetDirectories(folder).Select(path => Planner.VersionOf(Path.GetFileName(path)));
        return [.. versions.OfType<int>().Order()];
    }

    private static Dictionary<string, string> ReadVersion(string folder, int version)
    {
        var source = Directory.GetDirectories(folder).First(path => Planner.VersionOf(Path.GetFileName(path)) == version);
        var visible = Directory.GetFiles(source).Where(path => Path.GetFileName(path)[0] != '.');
        return visible.ToDictionary(path => Paths.Name(Paths.Normalize(path)), TextOf);
    }

    private static string Kebab(string name)
    {
        var words = Names.Words(name).SelectMany(word => WordStart().Split(word));
        var kebab = string.Join("-", words).ToLowerInvariant();
        if (kebab.Length == 0)
        {
            throw Failure.Usage($"{name.Quoted()} has no letters or digits to make a name of.");
        }

        return kebab;
    }

    private static string TextOf(string path)
    {
        var file = UserFiles.Read(path);
        if (file.Fault is { } fault)
        {
            throw new Failure(ExitCode.Unreadable, FileFaults.InOwnFile(file, fault).Message);
        }

        return file.Text;
    }

    [GeneratedRegex(@"(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})")]
    private static partial Regex WordStart();

    private (string Path, string Text) PlanFile(ParseResult parsed, string stem, string? namedLike)
    {
        var implied = FormatRegistry.ForPath(namedLike ?? "") is [var first, ..] ? first : FormatRegistry.All[0];
        var format = FormatRegistry.Named(parsed.GetValue(Syntax)) ?? implied;
        var extension = format.Extensions is [var usual, ..] ? usual : ".md";
        var text = parsed.GetValue(_from) is { } from ? TextOf(from) : null;
        return (stem + extension, Scaffolds.File(format, parsed.GetValue(_description), text));
    }

    private List<(string Path, string Text)> PlanVersion(
        ParseResult parsed,
        string name,
        string folder,
        List<int> versions,
        List<string> roles
    )
    {
        if (parsed.GetValue(Syntax) is not (null or "markdown"))
        {
            throw Failure.Usage("A versioned prompt is made of Markdown files. Leave out --syntax.");
        }

        var step = parsed.GetValue(_force) ? 0 : 1;
        var number = versions.Count == 0 ? 1 : versions[^1] + step;
        var from = parsed.GetValue(_from);
        var description = parsed.GetValue(_description);
        var files = new Dictionary<string, string>();
        if (from is not null && !File.Exists(from) && Versions.Parse(from) is { } source)
        {
            if (!versions.Contains(source))
            {
                throw new Failure(ExitCode.Unreadable, $"The prompt {name.Quoted()} has no version {source} to copy.");
            }

            files = ReadVersion(folder, source);
        }
        else
        {
            files["system.md"] = from is null ? Scaffolds.Role("system") : TextOf(from);
        }

        roles.ForEach(role => files.TryAdd(role + ".md", Scaffolds.Role(role)));
        var shared = Paths.Child(folder, Planner.MetadataFile);
        var isFirst = versions.Count == 0 && !File.Exists(shared);
        if (description is not null && !isFirst)
        {
            files[Planner.MetadataFile] = Scaffolds.Metadata(files.GetValueOrDefault(Planner.MetadataFile), description);
        }

        var inOrder = files.OrderBy(file => file.Key, StringComparer.Ordinal);
        var planned = inOrder.Select(file => ($"{folder}/v{number}/{file.Key}", file.Value)).ToList();
        if (isFirst)
        {
            // The first version is named as active, so that a later one changes no caller until it is activated.
            var metadata = $"{{\"name\": {Json.Inline(name)}, \"{Versions.ActiveKey}\": 1}}";
            planned.Add((shared, Scaffolds.Metadata(metadata, description)));
        }

        return planned;
    }
}
