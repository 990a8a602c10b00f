namespace PromptGen.Templates;

/// <summary>Gives a plan the delegates that read its values. With no class behind it, every object is <see cref="Fields"/>.</summary>
internal sealed class Readers
{
    private readonly Fitting? _fitting;
    private readonly Dictionary<(string Owner, string Name), Func<object, object?>> _members = [];
    private readonly Dictionary<string, EditableNode> _collections = [];

    /// <summary>For a template.</summary>
    public Readers() { }

    /// <param name="prompt">What is rendered.</param>
    /// <param name="fitting">Reads the user's types, and calls the user's functions.</param>
    /// <param name="host">The class whose instance has the values. For another version, it is not the one that fitting has.</param>
    public Readers(CompiledPrompt prompt, Fitting fitting, Offer host)
    {
        _fitting = fitting;
        AddMembers("", prompt.Parameters, host.Prompt.Parameters, host.Instance);
    }

    /// <summary>Of the nodes that a conditional leaves open, the one for a value.</summary>
    public static EditableNode? NodeFor(object value, EditableNode[] nodes)
    {
        foreach (var node in nodes)
        {
            if (node.Type?.IsInstanceOfType(value) == true)
            {
                return node;
            }
        }

        return null;
    }

    public EditableNode[] NodesOf(Value value) =>
        value.Type.Innermost.Kind == TypeKind.User ? _fitting?.NodesOf(value) ?? [] : NodesOf(value.Type);

    /// <summary>The node of a collection that has none of the user's types.</summary>
    public EditableNode[] NodesOf(PromptType type) =>
        type.IsCollection && _collections.TryGetValue(KeyOf(type), out var node) ? [node] : [];

    /// <summary>Calls the user's function with an array of arguments.</summary>
    public Func<object, object?> For(Call call)
    {
        var function = NodesOf(call).FirstOrDefault();
        var isVaried = _fitting?.SignatureOf(call) is { } compiled && !new Signature(_fitting, compiled).HasSameNumbers(call);
        var invoke = isVaried ? function?.Variation?.Read : function?.Read;
        return invoke ?? throw new InvalidOperationException($"No class calls {call.Function}.");
    }

    /// <summary>Reads a parameter from a rendering's values, or a member from its owner.</summary>
    public Func<object, object?> For(PropertyValue value)
    {
        if (value.Owner is not { Type.Kind: TypeKind.User } owner)
        {
            return For(value.Owner?.Type, value.Property);
        }

        var identifier = value.Property.Identifier;
        if (_fitting is null)
        {
            return data => LooseValues.Member(data, identifier, owner.Span);
        }

        var owners = NodesOf(owner);
        if (owners is [var only] && only.Members[identifier].Read is { } read)
        {
            return read;
        }

        return data => NodeFor(data, owners)?.Members[identifier].Read?.Invoke(data);
    }

    public Func<object, object?> For(PromptType? owner, Property property)
    {
        var name = property.Name;
        var read = _members.GetValueOrDefault((owner?.Name ?? "", name));
        return (owner?.Kind, name) switch
        {
            (TypeKind.Message, "role") => static data => (data as PromptMessage)?.Role ?? (data as Fields)?["role"],
            (TypeKind.Message, _) => static data => (data as PromptMessage)?.Content ?? (data as Fields)?["content"],
            (TypeKind.Document, "path") => static data => (data as PromptDocument)?.Path ?? (data as Fields)?["path"],
            (TypeKind.Document, _) => static data => (data as PromptDocument)?.Content ?? (data as Fields)?["content"],
            _ when read is null => data => ((Fields)data)[name],
            (null, _) => read,
            _ => data => data is Fields fields ? fields[name] : read(data),
        };
    }

    private static string KeyOf(PromptType type) =>
        type.IsCollection ? $"{type.Kind}<{KeyOf(type.Element)}{(type.Element.IsNullable ? "?" : "")}>" : $"{type.Kind} {type.Name}";

    // What the class lacks, or leaves null, takes the default of the prompt that is rendered.
    private void AddMembers(string owner, IReadOnlyList<Property> wanted, IReadOnlyList<Property> offered, EditableNode node)
    {
        var byName = offered.ToDictionary(property => property.Name, Names.InAnySpelling);
        foreach (var property in wanted)
        {
            var fallback = Constants.Of(property.Default);
            if (
                !byName.TryGetValue(property.Name, out var own)
                || node.Members.GetValueOrDefault(own.Identifier) is not { Read: { } read } member
            )
            {
                _members[(owner, property.Name)] = _ => fallback;
                continue;
            }

            var needsDefault = own.Type.IsNullable && own.Default is null && fallback is not null;
            _members[(owner, property.Name)] = needsDefault ? data => read(data) ?? fallback : read;
            AddParts(property.Type, own.Type, member);
        }
    }

    private void AddParts(PromptType wanted, PromptType offered, EditableNode node)
    {
        if (wanted.Kind == TypeKind.Object)
        {
            AddMembers(wanted.Name, wanted.Members, offered.Members, node);
        }
        else if (wanted.IsCollection && node.Items is { } items)
        {
            _collections[KeyOf(wanted)] = node;
            AddParts(wanted.Element, offered.Element, wanted.Kind == TypeKind.Map ? items.Members["Value"] : items);
        }
    }
}
