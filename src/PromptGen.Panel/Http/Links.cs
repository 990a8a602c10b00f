using System.Globalization;
using PromptGen.Panel.Text;

namespace PromptGen.Panel.Http;

/// <summary>The addresses of the panel that a request came to.</summary>
internal sealed class Links(string root)
{
    public string List(string? search = null, string? show = null, int page = 1) =>
        To("", ("q", search), ("show", show), ("page", Page(page)));

    public string Log(string? name = null, int page = 1) => To("log", ("name", name), ("page", Page(page)));

    public string New() => To("new");

    public string Edit(string name, PromptVariant? from = null) => To("edit", ("name", name), ("from", Key(from)));

    public string Revisions(string name, PromptVariant? to = null, PromptVariant? from = null, int page = 1) =>
        To("revisions", ("name", name), ("to", Key(to)), ("from", Key(from)), ("page", Page(page)));

    /// <summary>The revisions page, which then says what was done.</summary>
    public string Done(string name, Revisions.Outcome outcome, int? number = null) =>
        To("revisions", ("name", name), ("done", outcome.ToString().ToLowerInvariant()), ("number", Number(number)));

    public string Download(string name, int number) => To("download", ("name", name), ("number", Number(number)));

    public string Results(string name, string? period = null, PromptVariant? candidate = null, PromptVariant? baseline = null) =>
        To("results", ("name", name), ("period", period), ("candidate", Key(candidate)), ("baseline", Key(baseline)));

    public string Executions(string name, PromptVariant? variant = null, string? only = null, Guid? before = null) =>
        To("executions", ("name", name), ("variant", Key(variant)), ("only", only), ("before", before?.ToString()));

    public string Export(string name, PromptVariant? variant, string? only) =>
        To("export", ("name", name), ("variant", Key(variant)), ("only", only));

    public string Execution(Guid id) => To("execution", ("id", id.ToString()));

    public string Asset(string name) => To($"assets/{Assets.Version}/{name}");

    /// <summary>Where a form is sent.</summary>
    public string Action(string route, string? name = null) => To(route, ("name", name));

    private static string? Key(PromptVariant? variant) => variant is { } given ? Variants.Key(given) : null;

    private static string? Number(int? number) => number?.ToString(CultureInfo.InvariantCulture);

    private static string? Page(int page) => page > 1 ? Number(page) : null;

    private string To(string route, params (string Key, string? Value)[] query)
    {
        var given = query.Where(pair => pair.Value is not null).Select(pair => KeyValuePair.Create(pair.Key, pair.Value));
        return $"{root}/{route}{QueryString.Create(given)}";
    }
}
