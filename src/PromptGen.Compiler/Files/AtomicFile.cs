using PromptGen.Shared;

namespace PromptGen.Compiler.Files;

internal static class AtomicFile
{
    /// <summary>Writes UTF-8 so that a reader, or a run that fails, sees the old text or the new and never a part.</summary>
    public static void Write(string path, string text)
    {
        path = Links.RealPath(Path.GetFullPath(path)) ?? path;
        var temporary = Path.Combine(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.tmp");
        try
        {
            if (File.Exists(path))
            {
                // A copy has the old file's permissions, and so cannot be written where that could not.
                File.Copy(path, temporary);
                File.WriteAllText(temporary, text);
                File.Replace(temporary, path, destinationBackupFileName: null);
            }
            else
            {
                File.WriteAllText(temporary, text);
                File.Move(temporary, path);
            }
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.SetAttributes(temporary, FileAttributes.Normal);
                File.Delete(temporary);
            }
        }
    }
}
