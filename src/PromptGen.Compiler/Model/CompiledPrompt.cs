namespace PromptGen.Compiler.Model;

/// <summary>The typed model of a prompt: all that a back end needs, and nothing of its syntax.</summary>
internal sealed class CompiledPrompt(PromptUnit unit, Settings settings, IReadOnlyList<Property> parameters)
{
    public PromptUnit Unit => unit;

    public Settings Settings { get; set; } = settings;

    /// <summary>In file order.</summary>
    public IReadOnlyList<Property> Parameters => parameters;

    /// <summary>What each name in its files stands for. A broken prompt has this too.</summary>
    public required SymbolTable Symbols { get; init; }

    public IReadOnlyList<Statement> Body { get; init; } = [];

    /// <summary>Each function that it calls, once.</summary>
    public IReadOnlyList<Function> Functions { get; init; } = [];

    public IReadOnlyList<Variable> Variables { get; init; } = [];

    /// <summary>What an example or the tool gives it: its parameters, and a result for each of the user's functions.</summary>
    public IReadOnlyList<Property> Inputs => [.. parameters, .. Functions.Select(function => function.StandIn).OfType<Property>()];

    /// <summary>What <c>RenderDirectives()</c> runs, or null where the class has no such method.</summary>
    public IReadOnlyList<Statement>? Directives { get; init; }

    /// <summary>The number of its folder, in a versioned prompt.</summary>
    public int? FolderVersion { get; init; }

    public string? Version => FolderVersion is { } number ? $"{number}" : Settings.Version;

    /// <summary>What its examples assume of the user's types.</summary>
    public IReadOnlyList<Assumption> Assumptions { get; set; } = [];

    /// <summary>It has errors, so it has a class for its callers' sake and no body.</summary>
    public bool IsBroken { get; init; }

    /// <summary>For a script, gives the path of one of its files as a failure names it.</summary>
    public Func<string, string> ShownPath { get; init; } = path => path;

    public Standing Standing { get; set; }

    /// <summary>Where its errors fail no build, the first of them, which any use of its class then reports.</summary>
    public string? Refusal { get; set; }

    /// <summary>What the interpreter may spend on it in all, where its author is not trusted.</summary>
    public Allowance? Allowance { get; set; }

    public ClassClaim Claim => new(unit, Standing, IsUsable: Refusal is null);
}
