namespace ArpSearch.Decoding;

/// <summary>The receiver's part of a link: which decoder runs, and how it iterates.</summary>
public record DecoderSettings
{
    /// <summary>Steps of the run that estimates a tail-biting trellis's edge metrics in the first iteration.</summary>
    internal const int TrainingSteps = 32;

    private readonly IReadOnlyList<double>? factors;

    /// <summary>The arithmetic.</summary>
    [Option("The decoder; max-log-map and exact-log-map are slow references in floating point")]
    public DecoderAlgorithm Decoder { get; init; }

    /// <summary>The iterations, each of every constituent decoder.</summary>
    [Option("Decoder iterations")]
    public int Iterations
    {
        get;
        init => field = Limits.InRange("iterations", value, 1, Limits.MaxIterations);
    } = 8;

    /// <summary>
    /// Extrinsic scaling factors: one for all iterations; three, for the first, those between and the last; one for
    /// each iteration; or one for each half iteration. By default 0.6, 0.7, 1, and no scaling for Log-MAP. It reads
    /// back in the shortest of these forms, so that equal schedules are equal however they were written.
    /// </summary>
    /// <exception cref="InvalidInputException">Their number does not fit the iterations.</exception>
    [Option(
        "Extrinsic scaling: one factor, first,between,last, or one for each iteration or half "
            + "(default: 0.6,0.7,1; with Log-MAP, 1)",
        Value = "FACTORS"
    )]
    public IReadOnlyList<double> Scaling
    {
        get
        {
            double[] halves = Schedule();
            double[][] forms =
            [
                [halves[0]],
                [halves[0], halves[Iterations], halves[^1]],
                [.. halves.Where((_, half) => half % 2 == 0)],
                halves,
            ];
            return forms.Where(form => ByHalfIteration(form).SequenceEqual(halves)).MinBy(form => form.Length)!;
        }
        init
        {
            foreach (double factor in value.Where(factor => factor is not (> 0 and <= 1)))
            {
                throw new InvalidInputException(
                    FormattableString.Invariant(
                        $"The scaling factor {factor} is out of range: choose above 0, up to 1."
                    )
                );
            }

            factors = [.. value];
        }
    }

    /// <summary>
    /// The whole passes of the Viterbi decoder round a tail-biting convolutional code. By default it makes one, with 96
    /// steps before and after, which is as good as maximum likelihood.
    /// </summary>
    [Option("Viterbi passes round a tail-biting convolutional code (default: --iterations, if given)")]
    public int? Passes
    {
        get;
        init => field = value is int passes ? Limits.InRange("passes", passes, 1, Limits.MaxIterations) : null;
    }

    /// <summary>Whether <see cref="VectorDecoder"/> runs the algorithm, rather than <see cref="ReferenceDecoder"/>.</summary>
    internal bool IsVector => Decoder is DecoderAlgorithm.Fixed16 or DecoderAlgorithm.LogMap;

    internal bool IsLogMap => Decoder is DecoderAlgorithm.LogMap or DecoderAlgorithm.ExactLogMap;

    internal IReadOnlyList<double> DefaultScaling => IsLogMap ? [1.0] : [0.6, 0.7, 1.0];

    /// <summary>The scaling factor of each run of a constituent decoder. A third takes those of the second.</summary>
    internal double[] Schedule(int encoders = 2)
    {
        double[] halves = ByHalfIteration(factors ?? DefaultScaling);
        int Half(int run) => (2 * (run / encoders)) + Math.Min(run % encoders, 1);
        return [.. Enumerable.Range(0, encoders * Iterations).Select(run => halves[Half(run)])];
    }

    private double[] ByHalfIteration(IReadOnlyList<double> form)
    {
        Func<int, int> index = form.Count switch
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
        return [.. Enumerable.Range(0, 2 * Iterations).Select(half => form[index(half)])];
    }
}
