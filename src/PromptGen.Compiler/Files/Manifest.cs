using System.Globalization;
using System.Text;

namespace PromptGen.Compiler.Files;

/// <summary>
/// What the build tells the generator: the items, and the paths that prompts led to. It travels as one more additional file,
/// because item metadata is cut at <c>;</c> and <c>#</c>, is ambiguous for a file listed twice, and cannot describe a missing file.
/// </summary>
internal sealed record Manifest(ProjectSpec Project, ValueList<KnownPath> Paths)
{
    public const string FileName = "promptgen.manifest";

    /// <summary>The folder that it was written to, as the build spelled that.</summary>
    public string? Folder { get; init; }

    public static Manifest Parse(string text)
    {
        var rows = Rows.Parse(text).ToLookup(row => row[0]);
        var head = rows["project"].First();
        var items = rows["item"]
            .Select(row => new PromptItem(row[1], row[2])
            {
                ClassName = Optional(row[3]),
                Namespace = Optional(row[4]),
                Accessibility = Optional(row[5]),
                Syntax = Optional(row[6]),
                KeywordPattern = Optional(row[7]),
                IsFragment = row[8].Length > 0,
                Functions = Optional(row[9]),
                Directives = Optional(row[10]),
                Shell = Optional(row[11]),
            });
        var project = new ProjectSpec(head[1], head[2], items.ToValueList())
        {
            Accessibility = Optional(head[3]),
            PackageRoot = Optional(head[4]),
            Functions = Optional(head[5]),
            IncludeFolders = head.Skip(6).ToValueList(),
            HasAgents = rows.Contains("agents"),
        };
        var paths = rows["path"]
            .Select(row => new KnownPath(
                row[1],
                row[2].Length > 0,
                row[3].Length == 0 ? null : new((FaultKind)Number(row[3]), Number(row[4]))
            )
            {
                Text = row.ElementAtOrDefault(5),
            })
            .ToValueList();
        return new(project, paths) { Folder = rows["folder"].FirstOrDefault()?[1] };
    }

    public override string ToString()
    {
        var text = new StringBuilder();
        text.AddRow([
            "project",
            Project.Folder,
            Project.RootNamespace,
            Project.Accessibility,
            Project.PackageRoot,
            Project.Functions,
            .. Project.IncludeFolders,
        ]);
        if (Folder is not null)
        {
            text.AddRow("folder", Folder);
        }

        if (Project.HasAgents)
        {
            text.AddRow("agents");
        }

        foreach (var item in Project.Items)
        {
            text.AddRow(
                "item",
                item.Path,
                item.Root,
                item.ClassName,
                item.Namespace,
                item.Accessibility,
                item.Syntax,
                item.KeywordPattern,
                item.IsFragment ? "fragment" : null,
                item.Functions,
                item.Directives,
                item.Shell
            );
        }

        foreach (var known in Paths)
        {
            string?[] row = ["path", known.Path, known.IsFolder ? "folder" : null, $"{(int?)known.Fault?.Kind}", $"{known.Fault?.Line}"];
            text.AddRow(known.Text is null ? row : [.. row, known.Text]);
        }

        return text.ToString();
    }

    private static string? Optional(string field) => field.Length == 0 ? null : field;

    private static int Number(string field) => int.Parse(field, CultureInfo.InvariantCulture);
}
