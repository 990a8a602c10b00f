using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

/// <summary>The names that a path is looked up among: the disk's, or in the generator those that the build found there.</summary>
internal interface IFileTree
{
    /// <summary>A folder's entries in ordinal order; none where there is no such folder.</summary>
    IReadOnlyList<FolderEntry> List(string folder);

    /// <summary>Why a glob may not enter this folder, if it may not.</summary>
    FileFault? FaultOf(string folder);
}
