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
            int label = constituent.Label(branch / constituent.Symbols, branch % constituent.Symbols);
            for (int j = 0; j < constituent.Parities; j++)
            {
                for (int phase = 0; phase < period && ((label >> (j + constituent.Inputs)) & 1) != 0; phase++)
                    parityWeights[(phase * Branches) + branch] += timesParitySent(j, phase);
            }
        }
    }

    public ConstituentCode Constituent { get; }

    /// <summary>Steps around the circle, tail included.</summary>
    public int Length { get; }

    /// <summary>Steps after which the weights repeat. A step's phase is its position modulo this.</summary>
    public int Period { get; }

    private int Branches => Constituent.Symbols * Constituent.States;

    /// <summary>The trellis without its tail, for weights that repeat after so many steps.</summary>
    public static WeightedTrellis Ring(TurboCode code, int encoder, int period) =>
        new(code.Constituent, code.Mother.Steps, period, TimesParitySent(code, encoder));

    public static WeightedTrellis Of(TurboCode code, int encoder)
    {
        MotherCode mother = code.Mother;
        if (code.IsTailBiting)
            return Ring(code, encoder, code.SymmetryPeriod / mother.Inputs);
        int length = mother.Length + mother.TailSteps;
        var trellis = new WeightedTrellis(code.Constituent, length, length, TimesParitySent(code, encoder));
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
    public int Weight(int phase, int state, int input) =>
        parityWeights[(phase * Branches) + (state << Constituent.Inputs) + input];

    private static Func<int, int, int> TimesParitySent(TurboCode code, int encoder) =>
        (j, time) => code.TimesSent[code.Mother.Parity(encoder, j, time)];
}
