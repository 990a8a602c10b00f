using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Binding;

/// <summary>A variable, and all that it may hold.</summary>
internal sealed class VariableSlot(Variable symbol)
{
    private readonly Dictionary<Use, int> _taken = [];

    public Variable Symbol => symbol;

    /// <summary>The parameter that it starts as, if it is read before it is set; and then each value that it is set to.</summary>
    public List<Term> Values { get; } = [];

    public Term? Initial { get; set; }

    /// <summary>Some use needs it at run time. Otherwise each use stands for the value that it was last set to.</summary>
    public bool IsStored { get; set; }

    /// <summary>Some use lies outside the block that first sets it.</summary>
    public bool MayBeUnset { get; set; }

    public int AssignmentsLeft { get; set; }

    public Variables.Block? FirstBlock { get; set; }

    public (Term Value, Variables.Block Block)? Latest { get; set; }

    /// <summary>The values that were added since the last use of this kind, so that many uses of many values take linear time.</summary>
    public List<Term> TakeValuesNewTo(Use use)
    {
        _taken.TryGetValue(use, out var start);
        _taken[use] = Values.Count;
        return Values.GetRange(start, Values.Count - start);
    }
}

/// <summary>Follows the assignments of a prompt in reading order.</summary>
/// <param name="assigned">The name in each of them.</param>
/// <param name="symbols">Takes the variables.</param>
internal sealed class Variables(IEnumerable<NameExpr> assigned, SymbolCollector symbols)
{
    private readonly ILookup<string, NameExpr> _assignments = assigned.ToLookup(name => name.Name);
    private readonly Dictionary<string, VariableSlot> _byName = [];
    private Block _block = new(null, loops: 0);

    /// <summary>A branch or the body of a loop.</summary>
    internal sealed class Block(Block? parent, int loops)
    {
        public Block? Parent => parent;

        /// <summary>How many loops are around its statements.</summary>
        public int Loops => loops;

        public bool IsClosed { get; set; }
    }

    public List<VariableSlot> All { get; } = [];

    public void Enter(bool isLoop) => _block = new(_block, _block.Loops + (isLoop ? 1 : 0));

    public void Leave()
    {
        _block.IsClosed = true;
        _block = _block.Parent ?? _block;
    }

    public bool Has(string name) => _assignments.Contains(name);

    /// <summary>What a name that is assigned somewhere stands for here.</summary>
    /// <param name="name">The name.</param>
    /// <param name="parameter">Gives the parameter of that name.</param>
    public Term Read(NameExpr name, Func<Term> parameter)
    {
        var variable = GetOrAdd(name.Name);
        if (variable.Latest is not var (value, block))
        {
            var start = parameter();
            SetInitial(variable, start);
            return _block.Loops == 0 ? start : Store(variable, name.Span);
        }

        variable.Symbol.AddUse(name.Span);
        variable.MayBeUnset |= variable.FirstBlock is { IsClosed: true };

        // A later assignment in a loop comes before this use in the next pass.
        var mayChange = variable.AssignmentsLeft > 0 && _block.Loops > block.Loops;
        return block.IsClosed || mayChange || !IsFixed(value) ? Store(variable, name.Span) : value;
    }

    public VariableSlot Write(NameExpr name, Term value, Func<Term?> knownParameter)
    {
        var variable = GetOrAdd(name.Name);
        if (variable.Latest is null && _block.Parent is not null && knownParameter() is { } parameter)
        {
            SetInitial(variable, parameter);
        }

        variable.Symbol.AddUse(name.Span);
        variable.AssignmentsLeft--;
        Add(variable, value);
        return variable;
    }

    /// <summary>A variable that is set once, for an argument that must be worked out only once.</summary>
    public VariableSlot Hold(NameExpr name, Term value)
    {
        var variable = Create(name);
        Add(variable, value);
        return variable;
    }

    // A value that reads a variable, or calls out, is what it was only at the moment of its assignment.
    private static bool IsFixed(Term value) =>
        value is not (VariableTerm or CallTerm { Function.RunsOnce: true }) && value.Operands.All(IsFixed);

    private static VariableTerm Store(VariableSlot variable, Span at)
    {
        variable.IsStored = true;
        return new(at, variable);
    }

    private static void SetInitial(VariableSlot variable, Term parameter)
    {
        if (variable.Initial is null)
        {
            variable.Initial = parameter;
            variable.Values.Add(parameter);
        }
    }

    private void Add(VariableSlot variable, Term value)
    {
        if (variable.Values is [var first, ..])
        {
            Relations.RecordAlike(first, value);
        }

        variable.Values.Add(value);
        variable.FirstBlock ??= _block;
        variable.Latest = (value, _block);
        variable.IsStored |= value.RunsOnce;
    }

    private VariableSlot GetOrAdd(string name)
    {
        if (!_byName.TryGetValue(name, out var variable))
        {
            variable = Create(_assignments[name].First());
            variable.AssignmentsLeft = _assignments[name].Count();
            _byName[name] = variable;
        }

        return variable;
    }

    private VariableSlot Create(NameExpr name)
    {
        var variable = new VariableSlot(new(All.Count, name.Name, name.Span));
        All.Add(variable);
        symbols.Add(variable.Symbol);
        return variable;
    }
}
