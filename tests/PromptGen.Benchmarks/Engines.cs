using Fluid;
using HandlebarsDotNet;
using Microsoft.SemanticKernel;
using Scriban.Runtime;

namespace PromptGen.Benchmarks;

/// <summary>Each engine parses its template once and escapes no HTML. Scriban reuses its context.</summary>
internal static class Engines
{
    public static Tags FluidTags { get; } =
        new(
            name => $"{{{{ {name} }}}}",
            (test, body) => $"{{% if {test} %}}{body}{{% endif %}}",
            (list, body) => $"{{% for x in {list} %}}{body("x")}{{% endfor %}}"
        );

    public static Tags ScribanTags { get; } =
        new(
            name => $"{{{{ {name} }}}}",
            (test, body) => $"{{{{ if {test} }}}}{body}{{{{ end }}}}",
            (list, body) => $"{{{{ for x in {list} }}}}{body("x")}{{{{ end }}}}"
        );

    public static Tags HandlebarsTags { get; } =
        new(
            name => $"{{{{{name}}}}}",
            (test, body) => $"{{{{#if {test}}}}}{body}{{{{/if}}}}",
            (list, body) => $"{{{{#each {list}}}}}{body("this")}{{{{/each}}}}"
        );

    public static Tags KernelTags { get; } = HandlebarsTags with { Value = name => $"{{{{${name}}}}}" };

    // Fluid's context holds the model, so a program makes one for each render. Keeping it is measured too.
    public static Func<string> Fluid(string source, object model, bool keepsContext = false)
    {
        var (template, kept) = (new FluidParser().Parse(source), keepsContext ? new Fluid.TemplateContext(model) : null);
        return () => template.Render(kept ?? new(model));
    }

    public static Func<string> Scriban(string source, object model)
    {
        var (template, values) = (global::Scriban.Template.Parse(source), new ScriptObject());
        values.Import(model, renamer: member => member.Name);
        var context = new Scriban.TemplateContext
        {
            MemberRenamer = member => member.Name,
            AutoIndent = false,
            LoopLimit = 0,
            LimitToString = 0,
        };
        context.PushGlobal(values);
        return () => template.Render(context);
    }

    public static Func<string> Handlebars(string source, object model)
    {
        var template = HandlebarsDotNet.Handlebars.Create(new HandlebarsConfiguration { NoEscape = true }).Compile(source);
        return () => template(model);
    }

    public static Func<string> SemanticKernel(string source, KernelArguments arguments)
    {
        var template = new KernelPromptTemplateFactory { AllowDangerouslySetContent = true }.Create(
            new(source) { AllowDangerouslySetContent = true }
        );
        var kernel = new Kernel();
        return () => template.RenderAsync(kernel, arguments).GetAwaiter().GetResult();
    }
}
