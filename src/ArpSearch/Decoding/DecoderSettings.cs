namespace ArpSearch.Decoding;

/// <summary>The arithmetic of the constituent decoders.</summary>
public enum DecoderAlgorithm
{
    /// <summary>Max-Log-MAP in 16-bit vector lanes: the fast one.</summary>
    Fixed16,

    /// <summary>Max-Log-MAP in floating point.</summary>
    MaxLogMap,

    /// <summary>Log-MAP in 16-bit vector lanes, with a polynomial for the correction term.</summary>
    LogMap,

    /// <summary>Log-MAP in floating point, with the exact correction term.</summary>
    ExactLogMap,
}

/// <summary>How a turbo decoder iterates.</summary>
public sealed record DecoderSettings
{
    /// <summary>Steps of the run that estimates a tail-biting trellis's edge metrics in the first iteration.</summary>
    internal const int TrainingSteps = 32;

    /// <summary>The arithmetic.</summary>
    public DecoderAlgorithm Algorithm { get; init; }

    /// <summary>The most iterations, each of every constituent decoder.</summary>
    public int Iterations { get; init; } = 8;

    /// <summary>
    /// The whole passes of the Viterbi decoder round a tail-biting convolutional code. By default it makes one, with 96
    /// steps before and after, which is as good as maximum likelihood.
    /// </summary>
    public int? ViterbiPasses { get; init; }

    /// <summary>
    /// Extrinsic scaling factors: one for all iterations; three, for the first, those between and the last; one for
    /// each iteration; or one for each half iteration. By default 0.6, 0.7, 1.0, and no scaling for Log-MAP.
    /// </summary>
    public IReadOnlyList<double>? Scaling { get; init; }

    /// <summary>
    /// Whether a simulation stops a frame once both decoders give the message sent, with a margin. That saves time and
    /// adds no error. The floating-point decoders always run every iteration.
    /// </summary>
    public bool EarlyStop { get; init; } = true;

    /// <summary>
    /// Marks counts that version 1.0 stored. Its early stop also ended frames on wrong words, so they may be far too
    /// high. No simulation runs with this rule.
    /// </summary>
    internal bool HasFaultyStop { get; init; }

    /// <summary>
    /// Whether <see cref="VectorDecoder"/> runs the algorithm, rather than <see cref="ReferenceDecoder"/>.
    /// </summary>
    internal bool IsVector => Algorithm is DecoderAlgorithm.Fixed16 or DecoderAlgorithm.LogMap;

    internal bool IsLogMap => Algorithm is DecoderAlgorithm.LogMap or DecoderAlgorithm.ExactLogMap;

    internal bool StopsEarly => EarlyStop && IsVector;

    /// <summary>The scaling factor of each run of a constituent decoder. A third takes those of the second.</summary>
    internal double[] Schedule(int encoders = 2)
    {
        if (Iterations is < 1 or > Limits.MaxIterations)
        {
            throw new InvalidInputException(
                $"{Iterations} iterations is out of range: choose 1 to {Limits.MaxIterations}."
            );
        }

        if (ViterbiPasses is < 1 or > Limits.MaxIterations)
        {
            throw new InvalidInputException(
                $"{ViterbiPasses} passes is out of range: choose 1 to {Limits.MaxIterations}."
            );
        }
        IReadOnlyList<double> factors = Scaling ?? (IsLogMap ? [1.0] : [0.6, 0.7, 1.0]);
        foreach (double factor in factors.Where(factor => factor is not (> 0 and <= 1)))
        {
            throw new InvalidInputException(
                FormattableString.Invariant($"The scaling factor {factor} is out of range: choose above 0, up to 1.")
            );
        }

        Func<int, int> index = factors.Count switch
        {
            1 => _ => 0,
            3 => half =>
                half < 2 ? 0
                : half / 2 < Iterations - 1 ? 1
                : 2,
            int count when count == Iterations => half => half / 2,
            int count when count == 2 * Iterations => half => half,
            int count => throw new InvalidInputException(
                $"{count} scaling factors do not fit {Iterations} iterations: "
                    + $"give 1, 3 (first, between, last), {Iterations} or {2 * Iterations}."
            ),
        };
        int Half(int run) => (2 * (run / encoders)) + Math.Min(run % encoders, 1);
        return [.. Enumerable.Range(0, encoders * Iterations).Select(run => factors[index(Half(run))])];
    }
}
