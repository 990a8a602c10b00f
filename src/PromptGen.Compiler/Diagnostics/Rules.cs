namespace PromptGen.Compiler.Diagnostics;

/// <summary>The registry of diagnostics. Each syntax adds its own in its folder, in a hundred of its own.</summary>
internal static partial class Rules
{
    // The project. PG0002 and PG0003 are raised by PromptGen.targets.
    public static readonly Rule InternalError = Error(1, "PromptGen failed on this file");
    public static readonly Rule InvalidItem = Error(4, "Invalid PromptFile metadata");
    public static readonly Rule DuplicateType = Error(5, "Two prompts give one name");
    public static readonly Rule AgentScript = Warning(6, "Agent scripts need their package");
    public static readonly Rule InvalidVersion = Error(7, "Invalid version");
    public static readonly Rule Limit = Error(8, "A limit is exceeded");

    // Syntax that the formats share.
    public static readonly Rule InvalidYaml = Error(1001, "Invalid YAML or JSON");
    public static readonly Rule InvalidSetting = Error(1002, "Invalid front matter");
    public static readonly Rule IgnoredSetting = Warning(1003, "A setting has no effect");
    public static readonly Rule InvalidExpression = Error(1004, "Invalid expression");
    public static readonly Rule Code = Error(1005, "Code in a prompt");
    public static readonly Rule Unclosed = Error(1006, "Something is never closed");
    public static readonly Rule Stray = Error(1007, "A statement is out of place");
    public static readonly Rule DirectiveAsText = Warning(1008, "A directive is not read as one");
    public static readonly Rule RoleAsText = Warning(1009, "A role line is sent as text");
    public static readonly Rule FrontMatterAsText = Warning(1010, "Front matter is sent as text");
    public static readonly Rule ForeignTag = Warning(1011, "A tag of another syntax");
    public static readonly Rule KeptAsTyped = Warning(1012, "Another spelling is kept as text");
    public static readonly Rule Reformatted = Warning(1013, "A formatter has changed a tag");
    public static readonly Rule SurprisingValue = Warning(1014, "A value is not what it seems");

    // Files.
    public static readonly Rule MissingFile = Error(2001, "File not found");
    public static readonly Rule Cycle = Error(2002, "Include cycle");
    public static readonly Rule OutsideProject = Error(2003, "A path leaves the allowed folders");
    public static readonly Rule PathCase = Warning(2004, "A path differs in letter case");
    public static readonly Rule NotText = Error(2005, "A file is not UTF-8 text");
    public static readonly Rule Unreadable = Error(2006, "A file cannot be read");
    public static readonly Rule IncludedTwice = Error(2007, "A file is included twice");

    // Adopted files. PromptGen.targets lists these as warnings that are never errors.
    public static readonly Rule AdoptedError = Warning(2101, "An adopted file cannot be used");
    public static readonly Rule AdoptedWarning = Warning(2102, "An adopted file needs attention");
    public static readonly Rule NameYielded = Warning(2103, "An adopted file's name is taken");
    public static readonly Rule NotLocked = Warning(2104, "An adopted file is not locked");
    public static readonly Rule UnreadFormat = Warning(2105, "A format is not read");
    public static readonly Rule TwoKindsOfValue = Warning(2106, "A file has the values of two syntaxes");

    // Names and types.
    public static readonly Rule UndeclaredName = Error(3001, "A name is not declared");
    public static readonly Rule UnusedParameter = Warning(3002, "A parameter is never used");
    public static readonly Rule TwoSpellings = Error(3003, "Two spellings give one name");
    public static readonly Rule WrongUse = Error(3004, "A value does not fit this use");
    public static readonly Rule UnknownOption = Error(3005, "No such option");
    public static readonly Rule MissingArgument = Warning(3006, "An include was not given a value");
    public static readonly Rule InvalidRange = Error(3007, "Invalid range");
    public static readonly Rule TextAfterMessages = Error(3008, "Text has no role");
    public static readonly Rule InvalidValue = Error(3009, "A value does not fit its parameter");
    public static readonly Rule WrongArgument = Error(3010, "A function cannot take this argument");
    public static readonly Rule AttachmentInSystem = Warning(3011, "An attachment is in a system message");

    // Agent scripts.
    public static readonly Rule ScriptArgument = Error(3101, "Another script cannot take these values");
    public static readonly Rule ResultNeverSet = Warning(3102, "Another script never sets a result");
    public static readonly Rule NeverSent = Warning(3103, "Text is never sent");
    public static readonly Rule NothingRemembered = Warning(3104, "There is no memory to clear");

    // Gates.
    public static readonly Rule ExampleFailed = Error(4001, "An example renders the wrong text");
    public static readonly Rule OverBudget = Error(4002, "Over the token budget");
    public static readonly Rule LockDiffers = Error(4003, "The lock file is out of date");
    public static readonly Rule InvalidLock = Error(4004, "The lock file cannot be used");
    public static readonly Rule ExampleDiffers = Warning(4005, "An example passes, and the class would not");

    /// <summary>The warnings that no setting makes errors, since a project that 0.1 built must still build.</summary>
    public static IReadOnlyList<Rule> OfAdoption { get; } =
    [AdoptedError, AdoptedWarning, NameYielded, NotLocked, UnreadFormat, TwoKindsOfValue];

    private static Rule Error(int number, string title) => new($"PG{number:D4}", title, IsError: true);

    private static Rule Warning(int number, string title) => new($"PG{number:D4}", title, IsError: false);
}
