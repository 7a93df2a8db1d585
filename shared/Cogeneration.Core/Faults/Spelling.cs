namespace Cogeneration.Core.Faults;

/// <summary>"Did you mean" for names that users type.</summary>
public static class Spelling
{
    const int LongestName = 100;

    /// <summary>A sentence that offers the nearest known name, or else lists the first few.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        var names = known.Distinct().ToList();
        return Nearest(typed, names) is { } nearest ? $"Did you mean '{nearest}'?"
            : names.Count == 0 ? "None is defined."
            : $"Expected one of: {string.Join(", ", names.Take(24))}{(names.Count > 24 ? ", ..." : ".")}";
    }

    public static string? Nearest(string typed, IEnumerable<string> known, int? mostEdits = null) =>
        typed.Length > LongestName ? null : known
            .Where(name => name.Length <= LongestName)
            .Select(name => (Name: name, Edits: Distance(typed.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Edits <= (mostEdits ?? Math.Max(1, candidate.Name.Length / 3)))
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replaced = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replaced, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
