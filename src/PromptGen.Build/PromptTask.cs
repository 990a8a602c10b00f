using System.Reflection;
using Microsoft.Build.Framework;

namespace PromptGen.Build;

/// <summary>What the tasks share: cancellation, logging, and loading the libraries beside them.</summary>
public abstract class PromptTask : Microsoft.Build.Utilities.Task, ICancelableTask
{
    private Action? _cancel;

    private delegate void LogAt(
        string? subcategory,
        string code,
        string? helpKeyword,
        string file,
        int line,
        int column,
        int endLine,
        int endColumn,
        string format,
        params object[] arguments
    );

    /// <inheritdoc/>
    public void Cancel() => _cancel?.Invoke();

    /// <inheritdoc/>
    public sealed override bool Execute()
    {
        using var cancellation = new CancellationTokenSource();
        _cancel = cancellation.Cancel;
        AppDomain.CurrentDomain.AssemblyResolve += LoadFromBeside;
        try
        {
            Run(cancellation.Token);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Log.LogError(
                null,
                Rules.Unreadable.Id,
                null,
                null,
                0,
                0,
                0,
                0,
                "{0}",
                $"PromptGen cannot read or write one of its files: {e.Message} Check the permissions, and build again."
            );
        }
        finally
        {
            AppDomain.CurrentDomain.AssemblyResolve -= LoadFromBeside;
            _cancel = null;
        }

        return !Log.HasLoggedErrors;
    }

    private protected abstract void Run(CancellationToken cancellation);

    private protected void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var (rule, (path, start, end), message) in Diagnostic.Distinct(diagnostics))
        {
            LogAt log = rule.IsError ? Log.LogError : Log.LogWarning;
            log(
                null,
                rule.Id,
                null,
                Path.GetFullPath(path),
                start.Line + 1,
                start.Column + 1,
                end.Line + 1,
                end.Column + 1,
                "{0}",
                message
            );
        }
    }

    // .NET Framework wants the exact version of each library that another was built against, and a task has no binding redirects.
    private static Assembly? LoadFromBeside(object? sender, ResolveEventArgs request)
    {
        var path = Path.Combine(Path.GetDirectoryName(typeof(PromptTask).Assembly.Location), new AssemblyName(request.Name).Name + ".dll");
        return File.Exists(path) ? Assembly.LoadFrom(path) : null;
    }
}
