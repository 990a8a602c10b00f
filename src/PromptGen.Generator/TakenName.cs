using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator;

/// <summary>A name that an adopted prompt needs for its class or for a namespace, and that the user's code already has.</summary>
internal sealed record TakenName(PromptUnit Unit, string Name)
{
    /// <summary>The adopted prompts as one list, or no list where there are none, so that nothing then reads the compilation.</summary>
    public static IEnumerable<ValueList<PromptUnit>> Candidates(IEnumerable<ClassClaim> claims)
    {
        var adopted = claims.Where(claim => claim.Standing == Standing.Adopted).Select(claim => claim.Unit).ToValueList();
        return adopted.Count == 0 ? [] : [adopted];
    }

    public static ValueList<TakenName> FindAll(IEnumerable<PromptUnit> units, Compilation compilation) =>
        units.Select(unit => Find(unit, compilation.Assembly.GlobalNamespace)).OfType<TakenName>().ToValueList();

    private static TakenName? Find(PromptUnit unit, INamespaceSymbol space)
    {
        foreach (var name in unit.Type.Namespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (space.GetTypeMembers(name, arity: 0) is [var type, ..])
            {
                return new(unit, type.ToDisplayString());
            }

            if (space.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault() is not { } inner)
            {
                return null;
            }

            space = inner;
        }

        var rivals = space.GetMembers(unit.Type.Name).Where(member => member is not INamedTypeSymbol { Arity: > 0 });
        return rivals.All(rival => Extends(rival, unit)) ? null : new(unit, unit.Type.ToString());
    }

    // A part of the generated class is one that can be merged with it.
    private static bool Extends(INamespaceOrTypeSymbol symbol, PromptUnit unit) =>
        symbol is INamedTypeSymbol { IsStatic: false, IsAbstract: false } type
        && type.DeclaringSyntaxReferences.All(reference => IsPart(reference.GetSyntax(), unit))
        && !type.MemberNames.Any(name => name == nameof(ToString) || PromptUnit.ClassMembers.Contains(name));

    private static bool IsPart(SyntaxNode node, PromptUnit unit) =>
        node is ClassDeclarationSyntax { Modifiers: var modifiers }
        && modifiers.Any(SyntaxKind.PartialKeyword)
        && !modifiers.Any(unit.IsPublic ? SyntaxKind.InternalKeyword : SyntaxKind.PublicKeyword);
}
