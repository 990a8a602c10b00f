namespace PromptGen.Templates;

/// <summary>
/// Does for a revision what the C# compiler does for a class: it holds each use of the user's types to what they are.
/// It also refuses to print an object whole, whose <c>ToString()</c> could show members that are out of reach.
/// </summary>
internal sealed class UseCheck(Fitting fitting, DiagnosticBag diagnostics)
{
    public void Check(CompiledPrompt prompt, CancellationToken cancellation)
    {
        foreach (var statement in prompt.Body.Flatten())
        {
            cancellation.ThrowIfCancellationRequested();
            CheckStatement(statement);
        }

        foreach (var call in fitting.Reach.Calls)
        {
            cancellation.ThrowIfCancellationRequested();
            CheckCall(call);
        }
    }

    private void CheckStatement(Statement statement)
    {
        switch (statement)
        {
            case Print print:
                CheckPrinted(print.Value, fitting.NodesOf(print.Value), print.Value.Type.Format);
                break;
            case Attach { Media: var media } when fitting.NodesOf(media).Any(node => node.Type is { } type && type != typeof(PromptMedia)):
                Report(media, "attached", "Attach a PromptMedia.");
                break;
            case Splice { Source: var source } when !ItemsOf(source).All(CanBeSpliced):
                diagnostics.Add(
                    Rules.WrongUse,
                    source.Span,
                    $"The compiled prompt does not splice {source.Span.Quoted()}, so a revision cannot."
                );
                break;
        }
    }

    private static bool CanBeSpliced(EditableNode item) =>
        item.Print is not null
        && (
            item.Type is null
            || item.Type == typeof(PromptMessage)
            || item.Type == typeof(PromptDocument)
            || item.Type.IsAssignableTo(typeof(IPrompt))
        );

    private void CheckCall(Call call)
    {
        var (_, function, arguments) = call;
        if (function.Comparison is { } comparison)
        {
            CheckComparison(call, isEquality: comparison is Comparison.Equal or Comparison.NotEqual);
        }
        else if (function == Functions.In)
        {
            CheckSearch(call);
        }

        foreach (var (argument, index) in arguments.Select((argument, index) => (argument, index)))
        {
            CheckArgument(argument, function.TakesAt(index), (arguments[^1] as Constant)?.Content as string);
        }
    }

    private void CheckArgument(Value value, Takes takes, string? format)
    {
        bool IsAll(Func<Sort, bool> fits) => fitting.NodesOf(value).Select(Sorts.Of).All(sort => sort == Sort.Unknown || fits(sort));

        switch (takes)
        {
            case Takes.Formatted:
                CheckPrinted(value, fitting.NodesOf(value), format);
                break;
            case Takes.Items:
                CheckPrinted(value, ItemsOf(value), format);
                break;
            case Takes.Number or Takes.Whole or Takes.Bound when !IsAll(Sorts.IsNumber):
                Report(value, "used as a number", "Use a number here.");
                break;
            case Takes.Moment when !IsAll(sort => sort is Sort.Date or Sort.Moment):
                Report(value, "used as a date", "Use a date here.");
                break;
            case Takes.Countable when !IsAll(sort => sort is Sort.Text or Sort.Sequence):
                Report(value, "counted", "Count a list.");
                break;
        }
    }

    private void CheckPrinted(Value value, EditableNode[] nodes, string? format)
    {
        foreach (var node in nodes)
        {
            var sort = Sorts.Of(node);
            var isLeaf = sort == Sort.Unknown && node is { Members.Count: 0, Items: null };
            if (sort == Sort.Sequence)
            {
                diagnostics.Add(
                    Rules.WrongUse,
                    value.Span,
                    $"{value.Span.Quoted()} would print a list whole. Loop over it and print each item."
                );
            }
            else if (!sort.IsScalar() && !isLeaf && node.Print is null)
            {
                var problem = $"{value.Span.Quoted()} would print an object whole, which the compiled prompt does not.";
                diagnostics.Add(Rules.WrongUse, value.Span, $"{problem} Print its members.");
            }
            else if (format is not null && !Suits(format, node) && !IsCompiledFormat(format, node))
            {
                var problem = $"{format.Quoted()} is not a .NET format for {value.Span.Quoted()}, which is {sort.Describe()}.";
                diagnostics.Add(Rules.WrongArgument, value.Span, $"{problem} Use a format for its type, or none.");
            }
        }
    }

    private static bool Suits(string format, EditableNode node) =>
        Sorts.Of(node) switch
        {
            Sort.Whole => FormatStrings.Suits(format, TypeKind.Long),
            Sort.Fraction => FormatStrings.Suits(format, node.Type == typeof(decimal) ? TypeKind.Decimal : TypeKind.Double),
            Sort.Date => FormatStrings.Suits(format, TypeKind.Date),
            Sort.Moment => FormatStrings.Suits(format, TypeKind.DateTime),
            Sort.Unknown => true,
            _ => node.Type?.IsAssignableTo(typeof(IFormattable)) == true,
        };

    // A parameter's own format applies wherever it prints, whether or not its type heeds one.
    private bool IsCompiledFormat(string format, EditableNode node) =>
        fitting.Offer.Reach.All.Exists(place => place.Type.Format == format && fitting.Offer.NodeOf(place) == node);

    private void CheckComparison(Call call, bool isEquality)
    {
        var pairs = from left in TypesOf(call.Arguments[0]) from right in TypesOf(call.Arguments[1]) select (left, right);
        if (!pairs.All(pair => AreComparable(pair.left, pair.right, isEquality)))
        {
            var both = string.Join(" and ", call.Arguments.Select(Describe));
            var use = isEquality ? "compared" : "put in order";
            diagnostics.Add(Rules.WrongUse, call.Span, $"{both}, so they cannot be {use}. Compare like with like.");
        }
    }

    private void CheckSearch(Call call)
    {
        var (item, collection) = (call.Arguments[0], call.Arguments[1]);
        (Sort, Type?) Sought(EditableNode node) =>
            node switch
            {
                { HasPairs: true, Type: not null } or { Items: null } => (Sort.Text, typeof(string)),
                _ when Sorts.Of(node) == Sort.Text => (Sort.Text, typeof(string)),
                _ => (Sorts.Of(node.Items), node.Items.Type),
            };

        var held =
            collection.Type.Innermost.Kind == TypeKind.User
                ? fitting.NodesOf(collection).Select(Sought)
                : [(collection.Type.Kind == TypeKind.List ? Sorts.Of(collection.Type.Element) : Sort.Text, null)];
        if (!held.All(wanted => TypesOf(item).All(given => AreComparable(wanted, given, isEquality: true))))
        {
            diagnostics.Add(
                Rules.WrongUse,
                call.Span,
                $"{Describe(item)}, which {collection.Span.Quoted()} does not hold. Look for one of its items."
            );
        }
    }

    private static bool AreComparable((Sort Sort, Type? Type) left, (Sort Sort, Type? Type) right, bool isEquality) =>
        (left.Sort, right.Sort) switch
        {
            (Sort.Unknown, _) or (_, Sort.Unknown) => true,
            (Sort.Whole or Sort.Fraction, Sort.Whole or Sort.Fraction) => true,
            (Sort.Text, Sort.Text) or (Sort.Date, Sort.Date) or (Sort.Moment, Sort.Moment) => true,
            (Sort.Truth, Sort.Truth) or (Sort.Enum, Sort.Text) or (Sort.Text, Sort.Enum) => isEquality,
            _ => left.Type is { } type && type == right.Type && (isEquality || type.IsAssignableTo(typeof(IComparable))),
        };

    // A calculation with a part of the user's type has no node, and is a number.
    private List<(Sort Sort, Type? Type)> TypesOf(Value value) =>
        value switch
        {
            { Type.Kind: not TypeKind.User } => [(Sorts.Of(value.Type), null)],
            Call { Function.Parameters: [Takes.Number, ..] } => [(Sort.Fraction, null)],
            _ => [.. fitting.NodesOf(value).Select(node => (Sorts.Of(node), node.Type))],
        };

    private EditableNode[] ItemsOf(Value list) => [.. fitting.NodesOf(list).Select(node => node.Items).OfType<EditableNode>()];

    private string Describe(Value value) => $"{value.Span.Quoted()} is {TypesOf(value).FirstOrDefault().Sort.Describe()}";

    private void Report(Value value, string use, string cure) =>
        diagnostics.Add(Rules.WrongUse, value.Span, $"{Describe(value)}, so it cannot be {use}. {cure}");
}
