using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// One way to take a list of words as a permutation: by their base, what stands beside the indices, and the first
/// index. Few lists are permutations, so the way that gives one is almost surely the one meant.
/// </summary>
internal sealed partial record PermutationReading(WordList Source, (int Value, int Line)[] Numbers)
{
    private static readonly Dictionary<NumberStyles, string[]> Radixes = new()
    {
        [NumberStyles.Float] = [],
        [NumberStyles.HexNumber] = ["the numbers are read as hexadecimal"],
        [NumberStyles.BinaryNumber] = ["the numbers are read as binary"],
    };

    /// <summary>Why it is no permutation.</summary>
    public string? Problem { get; private init; }

    public IReadOnlyList<string> Assumptions { get; private init; } = [];

    public string Assumed => string.Join("; ", Assumptions);

    public int[] Indices => [.. Numbers.Select(number => number.Value)];

    /// <summary>The share of the indices that it has.</summary>
    private double Share => (double)Indices.Where(index => index < Numbers.Length).Distinct().Count() / Numbers.Length;

    /// <summary>The plainest way that gives a permutation, or else the nearest, with its problem.</summary>
    public static PermutationReading Best(WordList list, int? k)
    {
        // A shape too short for a code would hide the fault of the whole list.
        IEnumerable<PermutationReading> readings =
            from radix in Radixes.Keys
            where radix == (list.Radix ?? radix) && list.Words.All(word => Number(word.Text, radix) is not null)
            let whole = new PermutationReading(
                list,
                [.. list.Words.Select(word => (Number(word.Text, radix)!.Value, word.Line))]
            )
            from shape in (whole with { Assumptions = [.. list.Assumptions, .. Radixes[radix]] }).Shapes(k)
            where shape.Numbers.Length >= Math.Min(list.Words.Count, Limits.MinLength)
            select shape.FromZero();
        if (readings.MaxBy(reading => reading.Share) is { } best)
            return best.Share == 1 ? best : best with { Problem = best.Fault() };
        bool IsNoNumber(Word word) => Number(word.Text, list.Radix ?? NumberStyles.HexNumber) is null;
        (string text, int line) = list.Words.FirstOrDefault(IsNoNumber, list.Words[0]);
        string problem =
            $"'{ValueText.Shortened(text)}' on line {line} is not an index. "
            + "Write whole numbers in a UTF-8 file, and start other lines with #.";
        return new(list, []) { Problem = problem };
    }

    /// <summary>A word's prefix, as in 0x0D, 8'b1101 or x"0D", overrules the base. Null if it is no index.</summary>
    public static int? Number(string word, NumberStyles radix)
    {
        if (Prefixed().Match(word) is { Success: true } match)
        {
            word = match.Groups["digits"].Value.Replace("_", "", StringComparison.Ordinal);
            radix = Radix(match.Groups["base"].Value)!.Value;
        }

        return int.TryParse(word, radix, CultureInfo.InvariantCulture, out int index) && index >= 0 ? index : null;
    }

    /// <summary>The base by any name that a prefix or a ROM's settings give it.</summary>
    public static NumberStyles? Radix(string name) =>
        name.ToUpperInvariant() switch
        {
            "2" or "B" or "BIN" => NumberStyles.BinaryNumber,
            "10" or "D" or "DEC" or "UNS" => NumberStyles.Float,
            "16" or "H" or "X" or "HEX" => NumberStyles.HexNumber,
            _ => null,
        };

    public string Describe() => $"{Source.Array ?? Assumed}, which starts {string.Join(", ", Indices.Take(4))}";

    private static bool Counts((int Value, int Line)[] numbers) =>
        numbers is [(0 or 1, _), _, ..]
        && numbers.Index().All(entry => entry.Item.Value == numbers[0].Value + entry.Index);

    private PermutationReading With(IEnumerable<(int, int)> numbers, params string[] assumed) =>
        new(Source, [.. numbers]) { Assumptions = [.. Assumptions, .. assumed] };

    /// <summary>The likelier first. K and a permutation of K is also one of K + 1, unless K is given.</summary>
    private IEnumerable<PermutationReading> Shapes(int? k)
    {
        int count = Numbers.Length;
        bool MayBe(int length) => length > 0 && (k ?? length) == length;

        // AFF3CT's 1 and n. A zero-based permutation of n + 2 could start so too, but would hold n + 1.
        if (Numbers is [(1, _), (int size, _), ..] && size == count - 2 && MayBe(size))
            yield return With(Numbers[2..]);
        string doubt = k is null ? $" (it could also be a permutation of {count}; --k decides)" : "";
        if (Numbers[0].Value == count - 1 && MayBe(count - 1))
            yield return With(Numbers[1..], $"the first number, {count - 1}, is taken as the length{doubt}");
        yield return this;
        (int, int)[] even = [.. Numbers.Where((_, index) => index % 2 == 0)];
        (int, int)[] odd = [.. Numbers.Where((_, index) => index % 2 == 1)];
        if (count % 2 == 0 && Counts(even))
            yield return With(odd, "each pair is taken as i and π(i)");
        else if (count % 2 == 0 && Counts(odd))
            yield return With(even, "each pair is taken as π(i) and i");
        else if (count % 2 == 0 && Counts(Numbers[..(count / 2)]))
            yield return With(Numbers[(count / 2)..], "the first half is taken as i and the second as π(i)");

        // A ROM is filled up to its depth with one value, which the permutation may end in too.
        int used = Array.FindLastIndex(Numbers, number => number.Value != Numbers[^1].Value) + 1;
        foreach (int length in ((int[])[used, used + 1]).Where(length => length < count - 1 && MayBe(length)))
            yield return With(Numbers[..length], $"the last {count - length} numbers are taken as padding");
    }

    private PermutationReading FromZero() =>
        Indices.Min() == 1 && Indices.Max() == Numbers.Length
            ? With(Numbers.Select(index => (index.Value - 1, index.Line)), "the indices are taken to count from 1")
            : this;

    private string Fault()
    {
        string At(int position) => $"position {position} (line {Numbers[position].Line})";
        string read = Assumptions.Count == 0 ? "" : $" Here {Assumed}.";
        string advice = $"Give each of 0…{Numbers.Length - 1} once, or each of 1…{Numbers.Length}.{read}";
        int outside = Array.FindIndex(Numbers, number => number.Value >= Numbers.Length);
        return outside < 0 && ExplicitInterleaver.FirstRepeat(Indices) is (int first, int second)
            ? $"Index {Numbers[first].Value} is repeated, at {At(first)} and {At(second)}. {advice}"
            : $"Index {Numbers[outside].Value} at {At(outside)} is out of range. {advice}";
    }

    [GeneratedRegex("""(?i)^(?:0(?<base>x)|[0-9]*'(?<base>[bdh])|(?<base>x)")(?<digits>[0-9a-f_]+)"?$""")]
    private static partial Regex Prefixed();
}
