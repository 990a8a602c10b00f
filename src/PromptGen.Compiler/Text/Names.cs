using System.Text;

namespace PromptGen.Compiler.Text;

/// <summary>Turns the names in prompts and paths into identifiers.</summary>
internal static class Names
{
    /// <summary>Holds two names equal if they give one identifier.</summary>
    public static IEqualityComparer<string> InAnySpelling { get; } = new SpellingComparer();

    /// <summary>
    /// <c>user_name</c>, <c>userName</c> and <c>USER NAME</c> all give <c>UserName</c>.
    /// The result is always an identifier, and never starts with two underscores, which generated members do.
    /// </summary>
    public static string Pascal(string name)
    {
        var result = new StringBuilder(name.Length);
        foreach (var word in Words(name))
        {
            var rest = word[1..];
            result.Append(char.ToUpperInvariant(word[0])).Append(word.Any(char.IsLower) ? rest : rest.ToLowerInvariant());
        }

        return (result.Length > 0 && char.IsLetter(result[0]) ? "" : "_") + result;
    }

    public static bool IsIdentifier(string name) => name.Length > 0 && name.SkipName(0, name.Length) == name.Length;

    public static bool IsDotted(string name) => name.Split('.').All(IsIdentifier);

    /// <summary>Takes <paramref name="name"/>, with as many <c>Value</c> suffixes as make it new.</summary>
    public static string Claim(this HashSet<string> taken, string name)
    {
        while (!taken.Add(name))
        {
            name += "Value";
        }

        return name;
    }

    /// <summary>The runs of letters and digits, composed, since macOS saves an accent as a separate mark.</summary>
    public static IEnumerable<string> Words(string name)
    {
        for (var i = 0; i < name.Length; i++)
        {
            var start = i;
            while (name.At(i).IsWordPart())
            {
                i++;
            }

            if (i > start)
            {
                yield return name[start..i].Normalize();
            }
        }
    }

    private sealed class SpellingComparer : IEqualityComparer<string>
    {
        public bool Equals(string x, string y) => Pascal(x) == Pascal(y);

        public int GetHashCode(string obj) => Pascal(obj).GetHashCode();
    }
}
