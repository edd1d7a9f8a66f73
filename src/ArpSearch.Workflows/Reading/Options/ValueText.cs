using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace ArpSearch.Workflows.Reading;

/// <summary>The ways in which people write numbers, lists and times, on the command line and in files alike.</summary>
internal static partial class ValueText
{
    private const int MostSnrPoints = 1000;
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(24);

    /// <summary>
    /// Replaces typographic spaces, dashes and quotes by plain ones, drops invisible marks, and trims.
    /// </summary>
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

    /// <summary>
    /// A whole number, which may have thousands separators, zero decimals or an exponent: 1,504 or 1504.0 or 1e6.
    /// </summary>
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
            : throw new InvalidInputException($"'{Shortened(text)}' {WhyNotWhole(text)}.");
    }

    public static int Integer(string text) =>
        Whole(text) is long value and >= int.MinValue and <= int.MaxValue
            ? (int)value
            : throw new InvalidInputException($"{text} is out of range: write a number below {int.MaxValue}.");

    public static bool Switch(string text) =>
        bool.TryParse(text, out bool isOn)
            ? isOn
            : throw new InvalidInputException($"'{text}' is neither true nor false.");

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
        Match clock = Clock().Match(plain);
        double seconds = clock.Success ? ClockSeconds(clock) : UnitSeconds(Units().Match(plain));
        return seconds > 0 && seconds <= LongestTime.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InvalidInputException(
                $"'{Shortened(text)}' is not a time above zero and up to {LongestTime.Days} days: "
                    + "write one such as 90s, 10m or 1h30m."
            );
    }

    /// <summary>A time as <see cref="Duration"/> reads it, rounded for people.</summary>
    public static string Readable(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 10 => Invariant($"{Math.Max(0, time.TotalSeconds):0.#}s"),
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

    /// <summary>A value as the readers here take it.</summary>
    public static string Of(object value) =>
        value switch
        {
            TimeSpan time => Invariant($"{time.TotalSeconds:0.#######}s"),
            bool isOn => isOn ? "true" : "false",
            Enum choice => Names.Of(choice),
            IEnumerable items and not string => string.Join(',', items.Cast<object>().Select(Of)),
            _ => Invariant($"{value}"),
        };

    public static string Shortened(string text) => text.Length <= 60 ? text : $"{text[..57]}...";

    /// <summary>
    /// What to say of a range that is just its first value, as "0:3:1" is, if its other order is not.
    /// </summary>
    public static IEnumerable<string> SweepDoubts(string text) =>
        from item in Items(text)
        where item.Split(':') is [_, _, _] && Range(item).Count() == 1
        let parts = item.Split(':')
        where Number(parts[0]) != Number(parts[2])
        select $"{item} is read as first:step:last, which gives only {parts[0]}. {OtherOrder(parts)}";

    private static string OtherOrder(string[] parts) =>
        $"For {parts[0]} to {parts[1]} in steps of {parts[2]}, write {parts[0]}:{parts[2]}:{parts[1]}.";

    private static string WhyNotWhole(string text)
    {
        string plain = Plain(text);
        if (Items(plain).Length > 1 && Items(plain).All(item => item.All(char.IsAsciiDigit)))
            return "is not a whole number but a list: give one value";
        if (
            !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
        )
        {
            return "is not a whole number: write it in digits";
        }
        return Math.Abs(value) > 1e15
            ? "is too large"
            : Invariant($"is not a whole number: write one such as {Math.Ceiling(value) + 0.0}");
    }

    private static double ClockSeconds(Match clock) =>
        (3600 * Number(clock.Groups[1].Value)) + (60 * Number(clock.Groups[2].Value)) + Number(clock.Groups[3].Value);

    private static double UnitSeconds(Match units)
    {
        static double SecondsIn(string unit) =>
            unit switch
            {
                "ms" => 1e-3,
                ['m', ..] => 60,
                ['h', ..] => 3600,
                ['d', ..] => 86_400,
                _ => 1,
            };

        var terms = units.Groups[1].Captures.Zip(units.Groups[2].Captures);
        return terms.Sum(term => Number(term.First.Value) * SecondsIn(term.Second.Value));
    }

    private static IEnumerable<double> Range(string item) =>
        item.Split(':').Select(Number).ToArray() switch
        {
            [double value] => [value],
            [double first, double step, double last] when step != 0 && (last - first) / step >= 0 => Enumerable
                .Range(0, (int)Math.Min(((last - first) / step) + 1 + 1e-9, MostSnrPoints + 1))
                .Select(i => Math.Round(first + (i * step), 9)),
            [double first, double last, double step] when step != 0 && (last - first) / step >= 1 =>
                throw new InvalidInputException(
                    $"'{item}' is not a range first:step:last. {OtherOrder(item.Split(':'))}"
                ),
            _ => throw new InvalidInputException(
                $"'{item}' is not a range: write first:step:last with a step that leads from first to last, "
                    + "such as 1:0.25:3."
            ),
        };

    private static string Unbracketed(string text) => Plain(text).Trim('(', ')', '[', ']', '{', '}', ' ', '"', '\'');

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
