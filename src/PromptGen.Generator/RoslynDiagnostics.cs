using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Problem = PromptGen.Compiler.Diagnostics.Diagnostic;

namespace PromptGen.Generator;

internal static class RoslynDiagnostics
{
    public static Diagnostic From(Problem problem)
    {
        var (rule, (path, start, end), message) = problem;

        // No setting may silence an error, or a broken prompt could reach a program that runs.
        var descriptor = new DiagnosticDescriptor(
            rule.Id,
            rule.Title,
            "{0}",
            "PromptGen",
            rule.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            isEnabledByDefault: true,
            customTags: rule.IsError ? [WellKnownDiagnosticTags.NotConfigurable] : []
        );
        var first = new LinePosition(start.Line, start.Column);
        var last = end.Offset < start.Offset ? first : new LinePosition(end.Line, end.Column);
        var span = TextSpan.FromBounds(start.Offset, Math.Max(start.Offset, end.Offset));
        var location = Microsoft.CodeAnalysis.Location.Create(path.Replace('/', Path.DirectorySeparatorChar), span, new(first, last));
        return Diagnostic.Create(descriptor, location, message);
    }
}
