namespace PromptGen.Cli.Projects;

/// <summary>What a project's settings make of a warning: first the C# compiler's, then MSBuild's. None turns an error off.</summary>
internal sealed class WarningSettings(Evaluation evaluation)
{
    private const string NoWarn = "NoWarn";
    private const string Level = "WarningLevel";
    private const string AllAsErrors = "TreatWarningsAsErrors";
    private const string AsErrors = "WarningsAsErrors";
    private const string NotAsErrors = "WarningsNotAsErrors";
    private const string LoggedAsMessages = "MSBuildWarningsAsMessages";
    private const string AllLoggedAsErrors = "MSBuildTreatWarningsAsErrors";
    private const string LoggedAsErrors = "MSBuildWarningsAsErrors";
    private const string NotLoggedAsErrors = "MSBuildWarningsNotAsErrors";

    private enum Treatment
    {
        Hidden,
        Warning,
        Error,
    }

    public static string[] Properties { get; } =
    [NoWarn, Level, AllAsErrors, AsErrors, NotAsErrors, LoggedAsMessages, AllLoggedAsErrors, LoggedAsErrors, NotLoggedAsErrors];

    private GlobalConfigs Configs => field ??= new(evaluation.FullPaths(GlobalConfigs.Item));

    /// <summary>The diagnostic as a build would report it, or null where it would not.</summary>
    public Diagnostic? Apply(Diagnostic diagnostic)
    {
        if (diagnostic.Rule.IsError)
        {
            return diagnostic;
        }

        var compiled = InCompiler(diagnostic.Rule.Id);
        var logged = compiled == Treatment.Warning ? InMSBuild(diagnostic.Rule.Id) : compiled;
        return logged switch
        {
            Treatment.Hidden => null,
            Treatment.Error => diagnostic with { Rule = diagnostic.Rule with { IsError = true } },
            _ => diagnostic,
        };
    }

    // The package's targets exempt these, and a project that is not restored does not have its targets yet.
    private static bool IsOfAdoption(string id) => Rules.OfAdoption.Any(rule => rule.Id == id);

    private Treatment InCompiler(string id)
    {
        if (evaluation.Property(Level)?.Trim() == "0" || evaluation.List(NoWarn).Contains(id))
        {
            return Treatment.Hidden;
        }

        var isExempt = IsOfAdoption(id) || evaluation.List(NotAsErrors).Contains(id);
        if (!isExempt && evaluation.List(AsErrors).Contains(id))
        {
            return Treatment.Error;
        }

        return Configs.SeverityOf(id) switch
        {
            "none" or "silent" or "refactoring" or "suggestion" => Treatment.Hidden,
            _ when isExempt => Treatment.Warning,
            "error" => Treatment.Error,
            "default" => Treatment.Warning,
            _ => evaluation.IsTrue(AllAsErrors) ? Treatment.Error : Treatment.Warning,
        };
    }

    private Treatment InMSBuild(string id)
    {
        bool IsIn(string property) => evaluation.List(property).Contains(id, StringComparer.OrdinalIgnoreCase);

        if (IsIn(LoggedAsMessages))
        {
            return Treatment.Hidden;
        }

        var isError = evaluation.IsTrue(AllLoggedAsErrors) ? !IsOfAdoption(id) && !IsIn(NotLoggedAsErrors) : IsIn(LoggedAsErrors);
        return isError ? Treatment.Error : Treatment.Warning;
    }
}
