using System.Text;

namespace PromptGen.Answers;

/// <summary>The way from the root of an answer to the value that is being read.</summary>
internal sealed class JsonPath
{
    private readonly List<(string? Key, int Index)> _steps = [];

    public int Depth => _steps.Count;

    public void Enter(string key) => _steps.Add((key, 0));

    public void Enter(int index) => _steps.Add((null, index));

    public void Leave() => _steps.RemoveAt(_steps.Count - 1);

    public override string ToString()
    {
        var path = new StringBuilder("$");
        foreach (var (key, index) in _steps)
        {
            if (key is null)
            {
                path.Append('[').Append(index).Append(']');
            }
            else if (key.Length is > 0 and <= 60 && key.All(c => char.IsLetterOrDigit(c) || c is '_' or '$'))
            {
                path.Append('.').Append(key);
            }
            else
            {
                path.Append('[').Append(Excerpts.Of(key)).Append(']');
            }
        }

        return path.ToString();
    }
}
