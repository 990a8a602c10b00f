namespace PromptGen;

/// <summary>What the span and the metrics say of a call.</summary>
internal interface ITrackedCall
{
    IPrompt Prompt { get; }

    /// <summary>OpenTelemetry's name for the kind of request.</summary>
    string Operation { get; }

    /// <summary>The model that was asked last.</summary>
    string? Model { get; }

    /// <summary>The provider that was asked last: the router's name for it, or else the client's own.</summary>
    string? Provider { get; }

    /// <summary>The library's middleware makes a span of its own for the latest request, with the token use.</summary>
    bool IsTracedBelow { get; }
}
