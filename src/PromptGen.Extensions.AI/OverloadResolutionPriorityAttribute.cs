namespace System.Runtime.CompilerServices;

/// <summary>The attribute of .NET 9, which the C# compiler knows by name. It lets <c>new() { ... }</c> mean the options.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OverloadResolutionPriorityAttribute(int priority) : Attribute
{
    public int Priority => priority;
}
