using System.Numerics;
using System.Text.Json.Serialization;

namespace ArpSearch.Codes;

/// <summary>A periodic puncturing vector of up to 64 places, in which 1 means sent.</summary>
[JsonConverter(typeof(TextJsonConverter<Mask>))]
public sealed record Mask : ITextual<Mask>
{
    internal Mask(ulong bits, int length)
    {
        Bits = length == 64 ? bits : bits & ((1UL << length) - 1);
        Length = length;
    }

    /// <summary>The period.</summary>
    public int Length { get; }

    /// <summary>Place i is bit i.</summary>
    internal ulong Bits { get; }

    internal int Ones => BitOperations.PopCount(Bits);

    /// <summary>The same mask at its shortest period.</summary>
    internal Mask Reduced => Resized(Arithmetic.Divisors(Length).First(period => Shifted(period) == this));

    /// <summary>Whether the bit at time <paramref name="time"/> is sent.</summary>
    public bool this[int time] => ((Bits >> (time % Length)) & 1) != 0;

    /// <summary>Reads zeros and ones, time 0 first, as in "01111110".</summary>
    /// <exception cref="InvalidInputException">The text holds anything else, or is too long.</exception>
    public static Mask Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length == 0 || text.Any(digit => digit is not ('0' or '1')))
        {
            throw new InvalidInputException(
                $"'{text}' is not a mask: write only 1 (sent) and 0 (punctured), such as 01111110."
            );
        }

        return text.Length > Limits.MaxPeriod
            ? throw new InvalidInputException(
                $"A mask of {text.Length} places is too long: give one period, of at most {Limits.MaxPeriod}."
            )
            : From(text.Length, time => text[time] == '1');
    }

    /// <summary>The zeros and ones, time 0 first.</summary>
    public override string ToString() =>
        string.Concat(Enumerable.Range(0, Length).Select(time => this[time] ? '1' : '0'));

    internal static Mask AllOnes(int length) => new(ulong.MaxValue, length);

    internal static Mask From(int length, Func<int, bool> sent) =>
        new(Enumerable.Range(0, length).Where(sent).Aggregate(0UL, (bits, time) => bits | (1UL << time)), length);

    internal Mask Resized(int length) => From(length, time => this[time]);

    internal Mask Shifted(int steps) => From(Length, time => this[time + steps]);

    internal Mask Flipped(int time) => new(Bits ^ (1UL << time), Length);

    /// <summary>Whether this mask sends every bit that <paramref name="other"/> sends.</summary>
    internal bool Covers(Mask other) =>
        Enumerable.Range(0, Arithmetic.Lcm(Length, other.Length)).All(time => this[time] || !other[time]);

    static Mask ITextual<Mask>.FromText(string text) => Parse(text);
}
