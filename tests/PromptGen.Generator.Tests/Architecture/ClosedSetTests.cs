using System.Reflection;
using PromptGen.Compiler.Interpreting;
using PromptGen.Compiler.Measuring;
using PromptGen.Compiler.Model;
using PromptGen.Generator.Emit;

namespace PromptGen.Generator.Tests.Architecture;

/// <summary>A new node needs a method in its visitor, and then nothing compiles until each back end has that method.</summary>
public class ClosedSetTests
{
    [Theory]
    [InlineData(typeof(Statement), typeof(IStatementVisitor))]
    [InlineData(typeof(Value), typeof(IValueVisitor<>))]
    [InlineData(typeof(Effect), typeof(IEffectVisitor<>))]
    public void Each_node_is_sealed_and_has_a_method_of_its_own_in_the_visitor(Type node, Type visitor)
    {
        var nodes = node
            .Assembly.GetTypes()
            .Concat(typeof(PromptGenerator).Assembly.GetTypes())
            .Where(type => type.BaseType == node)
            .ToList();
        var methods = visitor.GetMethods();

        Assert.All(nodes, type => Assert.True(type.IsSealed || type == typeof(Effect)));
        Assert.All(methods, method => Assert.True(method.IsAbstract));
        Assert.Equal(
            nodes.Select(type => type.Name).Order(),
            methods.Select(method => method.GetParameters()[0].ParameterType.Name).Order()
        );
    }

    [Theory]
    [InlineData(typeof(IStatementVisitor), typeof(StatementEmitter), typeof(Interpreter), typeof(PromptHash), typeof(LongestPath))]
    [InlineData(typeof(IValueVisitor<>), typeof(ValueEmitter), typeof(Evaluator), typeof(PromptHash))]
    [InlineData(typeof(IEffectVisitor<>), typeof(EffectEmitter), typeof(Cli.Running.Scripts.ScriptInterpreter), typeof(EffectParts))]
    public void Each_back_end_is_a_visitor(Type visitor, params Type[] backEnds) =>
        Assert.All(backEnds, backEnd => Assert.NotNull(backEnd.GetInterface(visitor.Name)));

    [Fact]
    public void No_two_functions_share_the_name_that_hashes_know_them_by()
    {
        var functions = typeof(Functions)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => field.GetValue(null))
            .OfType<Function>()
            .ToList();

        Assert.NotEmpty(functions);
        Assert.Distinct(functions.Select(function => function.Name));
    }
}
