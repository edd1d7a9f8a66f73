using System.Text.Json.Serialization;

namespace ArpSearch.Distance;

/// <summary>What is known of a code's minimum distance. Both bounds are true.</summary>
public sealed record DistanceEstimate
{
    [JsonConstructor]
    internal DistanceEstimate(
        string method,
        int lower,
        IReadOnlyList<SpectrumLine> spectrum,
        IReadOnlyList<int> witness
    )
    {
        Method = method;
        Lower = lower;
        Spectrum = spectrum;
        Witness = witness;
    }

    /// <summary>The weight of <see cref="Witness"/>.</summary>
    public int Upper => Spectrum[0].Weight;

    /// <summary>No codeword is lighter, by exhaustive search; 0 when none was run.</summary>
    public int Lower { get; internal init; }

    /// <summary>Whether the bounds meet.</summary>
    public bool IsExact => Lower == Upper;

    /// <summary>What counted the spectrum. Inexact counts of different methods are not comparable.</summary>
    public string Method { get; }

    /// <summary>The lightest weights found, ascending.</summary>
    public IReadOnlyList<SpectrumLine> Spectrum { get; private init; }

    /// <summary>The zero-based positions of the ones in a message whose codeword weighs <see cref="Upper"/>.</summary>
    public IReadOnlyList<int> Witness { get; }

    /// <summary>
    /// Berrou's error-impulse estimate, if that method ran. It may lie on either side of the distance.
    /// </summary>
    public int? ImpulseEstimate { get; internal init; }

    /// <summary>What the proof has spent.</summary>
    internal long ProofNodes { get; init; }

    /// <summary>An estimate for the proof of the first line, if one was begun and not finished.</summary>
    internal (double Nodes, double Seconds)? CostToFinish { get; init; }

    /// <summary>
    /// The higher lower bound, with the spectrum of whichever saw the lighter word or more of them. If that one is all
    /// exact, the other's further lines follow it. The order does not matter.
    /// </summary>
    internal DistanceEstimate Tightened(DistanceEstimate other)
    {
        DistanceEstimate[] both = [this, other];
        DistanceEstimate fuller = both.OrderBy(known => known.Upper)
            .ThenByDescending(known => known.Spectrum.Count(line => line.IsExact))
            .ThenByDescending(known => known.Spectrum[0].Count)
            .ThenByDescending(known => known.Spectrum.Sum(line => line.Count))
            .ThenBy(known => $"{known.Method} {string.Join(' ', known.Witness)}", StringComparer.Ordinal)
            .First();
        DistanceEstimate lesser = ReferenceEquals(fuller, this) ? other : this;
        SpectrumLine last = fuller.Spectrum[^1];
        IEnumerable<SpectrumLine> further = lesser.Spectrum.Where(line => last.IsExact && line.Weight > last.Weight);
        return fuller with { Lower = Math.Max(Lower, other.Lower), Spectrum = [.. fuller.Spectrum, .. further] };
    }
}
