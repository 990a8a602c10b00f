using System.ComponentModel;

namespace PromptGen.CompilerServices;

/// <summary>A class of a project that sets <c>PromptGenEditable</c>, whose values another text can be rendered with.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IEditablePrompt : IPrompt
{
    /// <summary>What the class offers a revision.</summary>
    EditablePrompt Editable { get; }
}
