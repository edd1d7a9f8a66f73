namespace ArpSearch.Codes;

/// <summary>
/// Several transmissions of one block, as the receiver has them after the last: one after another, with the LLRs of a
/// bit that comes again added up.
/// </summary>
public sealed class Retransmissions : BitSelection
{
    private const int MostTransmissions = 16;

    private Retransmissions(BitSelection[] transmissions) => Transmissions = transmissions;

    /// <summary>What each transmission sends.</summary>
    public IReadOnlyList<BitSelection> Transmissions { get; }

    /// <summary>The redundancy versions, where the transmissions are rate-matched.</summary>
    internal int[]? Versions =>
        Transmissions[0] is RateMatching
            ? [.. Transmissions.Select(each => ((RateMatching)each).RedundancyVersion)]
            : null;

    internal override BitSelection First => Transmissions[0];

    /// <summary>
    /// Incremental redundancy: each transmission has the scheme and length given, and its own version.
    /// </summary>
    /// <exception cref="InvalidInputException">A value, or the number of versions, is out of range.</exception>
    public static BitSelection Incremental(RateMatchingScheme scheme, int length, IReadOnlyList<int> versions)
    {
        ArgumentNullException.ThrowIfNull(versions);
        CheckCount(versions.Count);
        return Of([.. versions.Select(version => new RateMatching(scheme, length, version))]);
    }

    /// <summary>Chase combining: the same bits, so many times.</summary>
    /// <exception cref="InvalidInputException">The count is out of range, or the bits are retransmissions.</exception>
    public static BitSelection Chase(BitSelection bits, int count)
    {
        CheckCount(count);
        return bits is Retransmissions
            ? throw new InvalidInputException(
                "Chase combining repeats one transmission: give it one redundancy version."
            )
            : Of([.. Enumerable.Repeat(bits, count)]);
    }

    /// <summary>The first transmission, and what follows it.</summary>
    public override string ToString() => $"{Transmissions[0]}{Rest()}";

    /// <summary>What the receiver has after so many.</summary>
    internal BitSelection After(int count) => Of([.. Transmissions.Take(count)]);

    internal override BitSelection For(int encoders) =>
        new Retransmissions([.. Transmissions.Select(each => each.For(encoders))]);

    internal override int[] Select(MotherCode mother, bool[] omitted)
    {
        int[][] parts = [.. Transmissions.Select(each => each.Select(mother, omitted))];
        Limits.CheckSentBits(parts.Sum(part => part.Length));
        return [.. parts.SelectMany(part => part)];
    }

    internal override string Describe() => Transmissions[0].Describe() + Rest();

    private static BitSelection Of(BitSelection[] transmissions) =>
        transmissions is [BitSelection only] ? only : new Retransmissions(transmissions);

    private static void CheckCount(int count)
    {
        if (count is < 1 or > MostTransmissions)
            throw new InvalidInputException($"{count} transmissions is out of range: choose 1 to {MostTransmissions}.");
    }

    private string Rest() =>
        Versions is null ? $", sent {Transmissions.Count} times" : $", then rv {string.Join(',', Versions.Skip(1))}";
}
