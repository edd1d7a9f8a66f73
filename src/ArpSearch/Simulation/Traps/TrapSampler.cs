using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// Importance sampling for BPSK and QPSK on the AWGN channel: a mixture of the normal law, moved by each variant of
/// each trap at each of its cyclic shifts. Threads may share it.
/// </summary>
/// <remarks>
/// A trap <i>answers</i> for a failure if its core holds two of the wrong bits, or one of up to three, and the noise
/// goes two thirds of the way to it.
/// A failure is weighed against the traps that answer for it alone, and a frame that was drawn for a trap counts only
/// if that trap answers. So the sums are short, and yet exact.
/// </remarks>
internal sealed class TrapSampler
{
    private const int MostWrongBits = 40;

    // The model can be wrong by a factor, so unlikely variants are drawn more often than it says.
    private const double Flattening = 0.7;

    // How far along its core the noise must go for a trap to answer.
    private const float Nearness = 0.65f;

    // A trap explains a failure if the noise along one of its variants accounts for this share of ln of its probability.
    private const double ShareExplained = 0.6;

    private readonly int length;
    private readonly int period;
    private readonly ShiftedBits bits;
    private readonly (TrapModel Model, TrapNoise Noise)[] variants;
    private readonly double[] cumulative;

    // By position modulo the period: each trap that has a bit of that class in its core, and the chance that one
    // given shift of each of its variants is drawn.
    private readonly (TrapModel Model, int Bit, double[] Chances)[][] byClass;

    /// <summary>Takes a code's traps, of which there must be some.</summary>
    public TrapSampler(TurboCode code, IReadOnlyList<TrapModel> models)
    {
        length = code.Mother.Length;
        bits = new ShiftedBits(code);
        period = models.Min(model => model.Period);
        variants = [.. models.SelectMany(model => model.Variants.Select(noise => (model, noise)))];

        static double Flat(TrapNoise noise) => Math.Pow(noise.Probability + double.Epsilon, Flattening);
        double total = variants.Sum(variant => Flat(variant.Noise) * Shifts(variant.Model));
        double sum = 0;
        cumulative = [.. variants.Select(variant => sum += Flat(variant.Noise) / total * Shifts(variant.Model))];
        var cores = (
            from model in models
            let chances = model.Variants.Select(noise => Flat(noise) / total).ToArray()
            from bit in model.Core
            select (model, bit, chances)
        ).ToLookup(entry => entry.bit % period);
        byClass = [.. Enumerable.Range(0, period).Select(place => cores[place].ToArray())];
    }

    /// <summary>
    /// Fills a group with frames of the mixture and decodes them. Returns the density ratio of each failure that counts.
    /// </summary>
    public List<(int Lane, double Ratio)> Sample(ParticleDecoder decoder, Particles group, RandomStream random)
    {
        decoder.Draw(group, random.NextBits());
        var drawn = new ShiftedTrap[Particles.Count];
        for (int lane = 0; lane < drawn.Length; lane++)
        {
            int found = Array.BinarySearch(cumulative, random.NextDouble());
            (TrapModel model, TrapNoise noise) = variants[Math.Min(found < 0 ? ~found : found, variants.Length - 1)];
            drawn[lane] = new(model, model.Period * random.Next(Shifts(model)));
            bits.Push(noise, drawn[lane].Shift, group, lane);
        }

        Failure[] failures = decoder.Failures(group);
        return
        [
            .. from failure in failures
            where FirstWrong(drawn[failure.Lane], failure) >= 0 && IsNear(drawn[failure.Lane], failure)
            select (failure.Lane, Match(failure).Ratio),
        ];
    }

    /// <summary>
    /// The mixture's density over the channel's, summed over the traps that answer for a failure, and of those
    /// that explain it the one that gives most.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Ratio, TrapModel? Trap) Match(Failure failure)
    {
        (double ratio, double largest, TrapModel? best) = (0, 0, null);
        foreach (int position in failure.Wrong.Length <= MostWrongBits ? failure.Wrong : [])
        {
            foreach ((TrapModel model, int bit, double[] chances) in byClass[position % period])
            {
                var trap = new ShiftedTrap(model, position - bit + (position < bit ? length : 0));
                if (FirstWrong(trap, failure) != position || trap.Shift % model.Period != 0 || !IsNear(trap, failure))
                    continue;
                (double sum, bool explains) = (0, false);
                for (int i = 0; i < chances.Length; i++)
                {
                    float exponent = bits.LogRatio(model.Variants[i], trap.Shift, failure);
                    sum += chances[i] * Math.Exp(exponent);
                    explains |= exponent > ShareExplained * model.Variants[i].Surprise;
                }

                ratio += sum;
                if (explains && sum > largest)
                    (largest, best) = (sum, model);
            }
        }

        return (ratio, best);
    }

    private int Shifts(TrapModel model) => length / model.Period;

    private bool IsNear(ShiftedTrap trap, Failure failure) =>
        bits.LogRatio(trap.Model.Variants[0], trap.Shift, failure) > (Nearness - 0.5f) * trap.Model.Variants[0].Energy;

    /// <summary>The first wrong bit in the core, or −1 if the core has too few of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstWrong(ShiftedTrap trap, Failure failure)
    {
        (int first, int shared) = (int.MaxValue, 0);
        foreach (int bit in trap.Model.Core)
        {
            int position = bit + trap.Shift - (bit + trap.Shift >= length ? length : 0);
            if (failure.IsWrong(position))
                (first, shared) = (Math.Min(first, position), shared + 1);
        }

        int needed = failure.Wrong.Length <= 3 ? 1 : Math.Min(2, trap.Model.Core.Length);
        return shared >= needed && failure.Wrong.Length <= MostWrongBits ? first : -1;
    }

    /// <summary>A trap at one of its cyclic shifts, in bits.</summary>
    private readonly record struct ShiftedTrap(TrapModel Model, int Shift);
}
