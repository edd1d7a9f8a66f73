using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ArpSearch.Formats.Options;

/// <summary>The ways in which people write numbers, lists and times, on the command line and in files alike.</summary>
internal static partial class Spelling
{
    private const int MostSnrPoints = 1000;
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(24);

    /// <summary>Replaces typographic spaces, dashes and quotes by plain ones, drops invisible marks, and trims.</summary>
    public static string Plain(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char c in text.Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format))
        {
            plain.Append(
                c switch
                {
                    '−' or '–' or '‑' => '-',
                    '‘' or '’' => '\'',
                    '“' or '”' => '"',
                    '⁄' or '∕' => '/',
                    >= '！' and <= '～' => (char)(c - '！' + '!'),
                    _ => char.IsWhiteSpace(c) ? ' ' : c,
                }
            );
        }

        return plain.ToString().Trim();
    }

    /// <summary>A whole number, which may have thousands separators, zero decimals or an exponent: 1,504 or 1504.0 or 1e6.</summary>
    public static long Whole(string text)
    {
        string plain = Plain(text);
        plain = Grouped().IsMatch(plain)
            ? Separators().Replace(ZeroDecimals().Replace(plain, ""), "")
            : plain.Replace(',', '.');
        return
            decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && value % 1 == 0
            && Math.Abs(value) <= long.MaxValue
            ? (long)value
            : throw new InvalidInputException($"'{Shortened(text)}' is not a whole number: write one such as 1504.");
    }

    public static int Integer(string text) =>
        Whole(text) is long value and >= int.MinValue and <= int.MaxValue
            ? (int)value
            : throw new InvalidInputException($"{text} is out of range: write a number below {int.MaxValue}.");

    public static double Number(string text) =>
        double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new InvalidInputException(
                $"'{Shortened(text)}' is not a number: write one such as 2.5 or 1e-3, with a decimal point."
            );

    /// <summary>Items separated by commas, semicolons or spaces, in any brackets.</summary>
    public static string[] Items(string text) =>
        Unbracketed(text).Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Whole numbers, as in "0,89,528" or "(8, 4709, 3666)". A comma or space within a number is taken for a thousands
    /// separator only when the numbers are plainly separated by something else.
    /// </summary>
    public static int[] Integers(string text)
    {
        string list = Unbracketed(text);
        if (list.Contains("...", StringComparison.Ordinal) || list.Contains('…', StringComparison.Ordinal))
            throw new InvalidInputException($"'{Shortened(text)}' is cut short by dots: write out every value.");
        string? separator = ((string[])[";", ", ", " "]).FirstOrDefault(candidate =>
            list.Contains(candidate, StringComparison.Ordinal)
        );
        string[] parts = list.Split(
            separator ?? ",",
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return [.. parts.SelectMany(part => Grouped().IsMatch(part) ? [part] : Items(part)).Select(Integer)];
    }

    /// <summary>"90s", "10m", "1h30m", "8h", "1:30:00", or plain seconds.</summary>
    public static TimeSpan Duration(string text)
    {
        string plain = Plain(text).ToLowerInvariant();
        Match units = Units().Match(plain),
            clock = Clock().Match(plain);
        double seconds = clock.Success
            ? (3600 * Number(clock.Groups[1].Value))
                + (60 * Number(clock.Groups[2].Value))
                + Number(clock.Groups[3].Value)
            : units
                .Groups[1]
                .Captures.Zip(units.Groups[2].Captures, (number, unit) => Number(number.Value)
                    * unit.Value switch
                    {
                        "ms" => 1e-3,
                        ['m', ..] => 60,
                        ['h', ..] => 3600,
                        ['d', ..] => 86_400,
                        _ => 1,
                    })
                .Sum();
        return seconds > 0 && seconds <= LongestTime.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InvalidInputException(
                $"'{Shortened(text)}' is not a time above zero and up to {LongestTime.Days} days: write one such as 90s, 10m or 1h30m."
            );
    }

    /// <summary>A time as <see cref="Duration"/> reads it, rounded for people.</summary>
    public static string Readable(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 10 => FormattableString.Invariant($"{Math.Max(0, time.TotalSeconds):0.#}s"),
            < 120 => $"{(int)Math.Round(time.TotalSeconds)}s",
            < 3600 => $"{time.Minutes}m{time.Seconds:00}s",
            _ => $"{(int)time.TotalHours}h{time.Minutes:00}m",
        };

    /// <summary>Numbers and ranges first:step:last, as in "2,2.5" or "1:0.25:3".</summary>
    public static double[] Sweep(string text)
    {
        if (DecimalComma().IsMatch(Plain(text)))
        {
            throw new InvalidInputException(
                $"'{Shortened(text)}' seems to have decimal commas: write decimal points, as in 1.5,2."
            );
        }

        return
            Items(text).SelectMany(Range).Take(MostSnrPoints + 1).Distinct().ToArray()
                is { Length: > 0 and <= MostSnrPoints } values
            ? values
            : throw new InvalidInputException(
                $"'{Shortened(text)}' must give 1 to {MostSnrPoints} values: write 2,2.5 or 1:0.25:3."
            );
    }

    /// <summary>The known word nearest to a misspelt one, if any is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Select(name => (name, edits: Edits(Shortened(word).ToLowerInvariant(), name)))
            .Where(pair => pair.edits <= Math.Max(1, (pair.name.Length + 1) / 3))
            .OrderBy(pair => pair.edits)
            .Select(pair => pair.name)
            .FirstOrDefault();

    public static string Shortened(string text) => text.Length <= 60 ? text : $"{text[..57]}...";

    private static IEnumerable<double> Range(string item) =>
        item.Split(':').Select(Number).ToArray() switch
        {
            [double value] => [value],
            [double first, double step, double last] when step != 0 && (last - first) / step >= 0 => Enumerable
                .Range(0, (int)Math.Min(((last - first) / step) + 1 + 1e-9, MostSnrPoints + 1))
                .Select(i => Math.Round(first + (i * step), 9)),
            _ => throw new InvalidInputException(
                $"'{item}' is not a range: write first:step:last with a step that leads from first to last, such as 1:0.25:3."
            ),
        };

    private static string Unbracketed(string text) => Plain(text).Trim('(', ')', '[', ']', '{', '}', ' ', '"', '\'');

    /// <summary>Insertions, deletions, replacements and exchanges of neighbours.</summary>
    private static int Edits(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([,.' _])[0-9]{3}(\1[0-9]{3})*([.,]00?)?$")]
    private static partial Regex Grouped();

    /// <summary>A comma between digits, in a list whose items something else separates.</summary>
    [GeneratedRegex("^(?=.*[0-9],[0-9]).*[0-9][ ;]+-?[0-9]")]
    private static partial Regex DecimalComma();

    [GeneratedRegex("[.,]00?$")]
    private static partial Regex ZeroDecimals();

    [GeneratedRegex("[,.' _]")]
    private static partial Regex Separators();

    [GeneratedRegex(
        @"^(?:(?>([0-9]+(?:\.[0-9]+)?)) ?(ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:ours?|rs?)?|d(?:ays?)?|$) ?)+$"
    )]
    private static partial Regex Units();

    [GeneratedRegex("^([0-9]+):([0-5][0-9]):([0-5][0-9])$")]
    private static partial Regex Clock();
}
