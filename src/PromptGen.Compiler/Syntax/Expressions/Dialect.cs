namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>The language whose spelling an expression follows.</summary>
internal enum Dialect
{
    /// <summary>Margarita: <c>a and not b</c>, <c>1 &lt; n &lt;= 3</c>, <c>x in xs</c>, <c>range(3)</c>.</summary>
    Python,

    /// <summary>Markdown: <c>$a &amp;&amp; !$b->c</c>, <c>$a ?? 'x'</c>, <c>in_array($x, $xs)</c>, <c>count($xs)</c>.</summary>
    Php,

    /// <summary>ERB: <c>a &amp;&amp; !b.empty?</c>, <c>xs.include?(x)</c>, <c>xs.size</c>.</summary>
    Ruby,
}
