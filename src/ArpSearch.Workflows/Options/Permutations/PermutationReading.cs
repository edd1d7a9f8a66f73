using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Options;

/// <summary>
/// One way to take a list of words as a permutation: by their base, what stands beside the indices, and the first
/// index. Few lists are permutations, so the way that gives one is almost surely the one meant.
/// </summary>
/// <param name="Source">The words.</param>
/// <param name="Numbers">The indices, each with its line.</param>
/// <param name="Assumptions">What was assumed, as clauses.</param>
internal sealed partial record PermutationReading(
    WordList Source,
    (int Value, int Line)[] Numbers,
    IReadOnlyList<string> Assumptions
)
{
    private static readonly (int Radix, string Name)[] Bases =
    [
        (10, "decimal"),
        (16, "hexadecimal"),
        (2, "binary"),
        (8, "octal"),
    ];

    /// <summary>Why it is no permutation.</summary>
    public string? Problem { get; private init; }

    public int[] Indices => [.. Numbers.Select(number => number.Value)];

    /// <summary>
    /// The plainest way that gives a permutation, or else the one that comes nearest, with its problem.
    /// </summary>
    public static PermutationReading Best(WordList list, int? k)
    {
        string[] found = list.Assumption is null ? [] : [list.Assumption];
        PermutationReading? nearest = null;
        foreach ((int radix, string name) in Bases.Where(entry => entry.Radix == (list.Radix ?? entry.Radix)))
        {
            if (list.Words.Any(word => Number(word.Text, radix) is null))
                continue;
            (int, int)[] numbers = [.. list.Words.Select(word => (Number(word.Text, radix)!.Value, word.Line))];
            var all = new PermutationReading(
                list,
                numbers,
                radix == 10 ? found : [.. found, $"the numbers are read as {name}"]
            );
            // A shape too short for a code would hide the fault of the whole list.
            IEnumerable<PermutationReading> shapes = all.Shapes(k)
                .Where(shape => shape.Numbers.Length >= Math.Min(numbers.Length, Limits.MinLength));
            foreach (PermutationReading reading in shapes.Select(shape => shape.FromZero()))
            {
                if (reading.Faults() == 0)
                    return reading;
                nearest = nearest is null || reading.Faults() < nearest.Faults() ? reading : nearest;
            }
        }

        if (nearest is not null)
            return nearest with { Problem = nearest.Fault() };
        (string text, int line) = list.Words.First(word => Number(word.Text, list.Radix ?? 16) is null);
        string problem =
            $"'{ValueText.Shortened(text)}' on line {line} is not an index. Write whole numbers, and start other "
            + "lines with #.";
        return new PermutationReading(list, [], []) { Problem = problem };
    }

    /// <summary>
    /// A word's own prefix, as in 0x0D, 8'b1101 or x"0D", overrules the base. Null if it is no index.
    /// </summary>
    public static int? Number(string word, int radix)
    {
        if (Prefixed().Match(word) is { Success: true } match)
        {
            word = match.Groups["digits"].Value.Replace("_", "", StringComparison.Ordinal);
            radix = char.ToLowerInvariant(match.Groups["base"].Value[0]) switch
            {
                'b' => 2,
                'o' => 8,
                'd' => 10,
                _ => 16,
            };
        }

        if (radix == 10)
        {
            bool isNumber = decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal index);
            return isNumber && index is >= 0 and <= int.MaxValue && index % 1 == 0 ? (int)index : null;
        }

        long value = 0;
        foreach (char letter in word)
        {
            int digit = "0123456789abcdef".IndexOf(char.ToLowerInvariant(letter), StringComparison.Ordinal);
            value = (value * radix) + digit;
            if (digit < 0 || digit >= radix || value > int.MaxValue)
                return null;
        }

        return word.Length > 0 ? (int)value : null;
    }

    public string Describe() =>
        $"{Source.Array ?? Source.Assumption}, which starts {string.Join(", ", Indices.Take(4))}";

    private static bool Counts((int Value, int Line)[] numbers) =>
        numbers is [(0 or 1, _), _, ..]
        && numbers.Index().All(entry => entry.Item.Value == numbers[0].Value + entry.Index);

    private PermutationReading With(IEnumerable<(int, int)> numbers, string? assumption) =>
        this with
        {
            Numbers = [.. numbers],
            Assumptions = assumption is null ? Assumptions : [.. Assumptions, assumption],
        };

    /// <summary>The likelier first.</summary>
    private IEnumerable<PermutationReading> Shapes(int? k)
    {
        int count = Numbers.Length;

        // AFF3CT's 1 and n. A zero-based permutation of n + 2 could start so too, but would hold n + 1.
        if (Numbers is [(1, _), (int size, _), ..] && size == count - 2 && (k ?? size) == size)
            yield return With(Numbers[2..], null);
        if (PermutationFile.StartsWithLength(Indices, k))
        {
            string doubt = k is null ? $" (the file could also be a permutation of {count}; --k decides)" : "";
            yield return With(Numbers[1..], $"the first number, {count - 1}, is taken as the length{doubt}");
        }

        yield return this;
        if (count % 2 == 0)
        {
            (int, int)[] even = [.. Numbers.Where((_, index) => index % 2 == 0)];
            (int, int)[] odd = [.. Numbers.Where((_, index) => index % 2 == 1)];
            if (Counts(even))
                yield return With(odd, "each pair is taken as i and π(i)");
            else if (Counts(odd))
                yield return With(even, "each pair is taken as π(i) and i");
            else if (Counts(Numbers[..(count / 2)]))
                yield return With(Numbers[(count / 2)..], "the first half is taken as i and the second as π(i)");
        }

        // A ROM is filled up to its depth with one value.
        int used = Array.FindLastIndex(Numbers, number => number.Value != Numbers[^1].Value) + 1;
        foreach (int length in (int[])[used, used + 1])
        {
            if (length > 1 && length < count - 1 && (k ?? length) == length)
                yield return With(Numbers[..length], $"the last {count - length} numbers are taken as padding");
        }
    }

    private PermutationReading FromZero() =>
        Numbers.Length > 0
        && Numbers.Min(number => number.Value) == 1
        && Numbers.Max(number => number.Value) == Numbers.Length
            ? With(Numbers.Select(number => (number.Value - 1, number.Line)), "the indices are taken to count from 1")
            : this;

    /// <summary>The share of the indices that it lacks.</summary>
    private double Faults() =>
        Numbers.Length == 0
            ? 1
            : 1 - ((double)Indices.Where(index => index < Numbers.Length).Distinct().Count() / Numbers.Length);

    private string Fault()
    {
        string read = Assumptions.Count == 0 ? "" : $" Here {string.Join("; ", Assumptions)}.";
        string advice = $"Give each of 0…{Numbers.Length - 1} once, or each of 1…{Numbers.Length}.{read}";
        int outside = Array.FindIndex(Numbers, number => number.Value >= Numbers.Length);
        if (outside >= 0)
        {
            return $"Index {Numbers[outside].Value} at position {outside} (line {Numbers[outside].Line}) is out of "
                + $"range. {advice}";
        }
        return ExplicitInterleaver.FirstRepeat(Indices) is (int first, int second)
            ? $"Index {Numbers[first].Value} is repeated, at position {first} (line {Numbers[first].Line}) "
                + $"and position {second} (line {Numbers[second].Line}). {advice}"
            : "It holds no index.";
    }

    [GeneratedRegex("""(?i)^(?:0(?<base>x)|[0-9]*'(?<base>[bodh])|(?<base>x)")(?<digits>[0-9a-f_]+)"?$""")]
    private static partial Regex Prefixed();
}
