using System.ClientModel.Primitives;

namespace PromptGen.Cli.Running.Models;

/// <summary>Sets a request's <c>Authorization</c> header or, given null, takes it off.</summary>
internal sealed class AuthorizationPolicy(string? value) : PipelinePolicy
{
    private const string Header = "Authorization";

    public override void Process(PipelineMessage message, IReadOnlyList<PipelinePolicy> pipeline, int currentIndex)
    {
        Apply(message.Request.Headers);
        ProcessNext(message, pipeline, currentIndex);
    }

    public override ValueTask ProcessAsync(PipelineMessage message, IReadOnlyList<PipelinePolicy> pipeline, int currentIndex)
    {
        Apply(message.Request.Headers);
        return ProcessNextAsync(message, pipeline, currentIndex);
    }

    private void Apply(PipelineRequestHeaders headers)
    {
        headers.Remove(Header);
        if (value is not null)
        {
            headers.Set(Header, value);
        }
    }
}
