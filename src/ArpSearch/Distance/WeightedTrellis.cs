using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// One encoder's trellis as a circle whose branches weigh what they send. A terminated trellis closes into a circle
/// too: its tail steps take inputs that the other encoder never sees, and the last of them must reach state 0.
/// </summary>
internal sealed class WeightedTrellis
{
    /// <summary>The weight of a branch that may not be taken.</summary>
    public const int Forbidden = 1 << 20;

    private readonly int[] parityWeights;

    private WeightedTrellis(ConstituentCode constituent, int length, int period, Func<int, int, int> timesParitySent)
    {
        Constituent = constituent;
        Length = length;
        Period = period;
        parityWeights = new int[period * Branches];
        for (int branch = 0; branch < Branches; branch++)
        {
            int label = constituent.Label(branch / 2, branch % 2);
            for (int j = 0; j < constituent.Parities; j++)
            {
                for (int phase = 0; phase < period && ((label >> (j + 1)) & 1) != 0; phase++)
                    parityWeights[(phase * Branches) + branch] += timesParitySent(j, phase);
            }
        }
    }

    public ConstituentCode Constituent { get; }

    /// <summary>Steps around the circle, tail included.</summary>
    public int Length { get; }

    /// <summary>Steps after which the weights repeat. A step's phase is its position modulo this.</summary>
    public int Period { get; }

    private int Branches => 2 * Constituent.States;

    public static WeightedTrellis Of(TurboCode code, int encoder)
    {
        MotherCode mother = code.Mother;
        int length = mother.Length + mother.TailSteps;
        var trellis = new WeightedTrellis(
            code.Constituent,
            length,
            code.IsTailBiting ? code.SymmetryPeriod : length,
            (j, time) => code.TimesSent[mother.Parity(encoder, j, time)]
        );
        for (int branch = 0; branch < trellis.Branches; branch++)
        {
            for (int step = 0; step < mother.TailSteps; step++)
            {
                ref int weight = ref trellis.parityWeights[((mother.Length + step) * trellis.Branches) + branch];
                bool isTail = branch % 2 == code.Constituent.TailInput(branch / 2);
                weight = isTail ? weight + (branch % 2 * code.TimesSent[mother.Tail(encoder, step, 0)]) : Forbidden;
            }
        }

        return trellis;
    }

    public static WeightedTrellis Of(ConstituentCode constituent, IReadOnlyList<Mask> parity, int length, int period) =>
        new(constituent, length, period, (j, phase) => parity[j][phase] ? 1 : 0);

    /// <summary>What a branch sends, apart from a systematic bit that both encoders share.</summary>
    public int Weight(int phase, int state, int input) => parityWeights[(phase * Branches) + (2 * state) + input];
}
