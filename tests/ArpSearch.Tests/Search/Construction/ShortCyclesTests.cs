using MathNet.Numerics.LinearAlgebra;
using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class ShortCyclesTests
{
    /// <summary>With dangling ones priced out, the events through two ones are those of that message alone.</summary>
    [Fact]
    public void TheSumOfAPairIsTheWeightOfItsEvent()
    {
        var pattern = PuncturingPattern.Parse("1111 / 1011");
        var events = new EventSums(new(ConstituentCode.Default, pattern), 0, esN0: 0.5, danglingPrice: 0);
        foreach ((int steps, double sum) in events.OfPairs(first: 2, reach: 30).Index().Skip(1))
        {
            (int state, int weight) = (0, 0);
            for (int step = 0; step <= steps; step++)
            {
                int input = step == 0 || step == steps ? 1 : 0;
                weight += pattern.Parity[0][2 + step] ? ConstituentCode.Default.Label(state, input) >> 1 : 0;
                state = ConstituentCode.Default.Next(state, input);
            }

            Assert.Equal(state == 0 ? Math.Exp(-0.5 * weight) : 0, sum, 1e-7);
        }
    }

    [Theory]
    [InlineData(24, false)]
    [InlineData(240, false)]
    [InlineData(48, true)]
    public void TheSumIsTheTraceOfThePlainMatrices(int k, bool couples)
    {
        (SearchSpace space, MaskSet masks, ArpDraft draft) = Built(k, couples, q: 4, new RandomStream(3));
        var events = new EventSums(masks, 0, 1.5, space.Tuning.DanglingPrice);
        int size = events.Ones * draft.K;
        var ties = Matrix<double>.Build.Dense(size, size);
        for (int one = 0; one < size; one++)
        {
            foreach (
                (int later, double sum) in events.OfPairs(one % events.Classes, Math.Min(100, draft.K - 1)).Index()
            )
            {
                ties[one, (one - (one % events.Ones) + later) % size] += sum;
            }
        }

        ties += ties.Transpose();
        var ring = new TrellisRing(space.Codes([masks], draft.ToInterleaver())[0]);
        int Place(int one) =>
            ring.Places[1][one + 1 + (one / events.Ones)] is int place ? place - 1 - (place / ring.Symbols) : 0;
        Matrix<double> product =
            ties.MapIndexed((i, j, tie) => tie * events.Data(i) * events.Data(j))
            * Matrix<double>.Build.Dense(size, size, (i, j) => ties[Place(i), Place(j)]);
        double four = (product * product).Trace() - product.Diagonal().Sum(two => two * two);
        double plain = ((product.Trace() / 2) + (four / 4)) * draft.Q / draft.K;
        Assert.Equal(1, new ShortCycles(space, masks, 1.5).ByClass(draft).Sum() / plain, 0.01);
    }

    /// <summary>With one position in each layer, every cycle passes through a layer once.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheCostOfALayerIsWhatItsCyclesAdd(bool couples)
    {
        (SearchSpace space, MaskSet masks, ArpDraft draft) = Built(
            couples ? 96 : 48,
            couples,
            q: 48,
            new RandomStream(5)
        );
        var cycles = new ShortCycles(
            new SearchSpace(space.Options with { Tuning = new() { FourCycles = 0 } }),
            masks,
            1.5
        );
        int anchor = draft.Forward[7];
        double own = cycles.ByClass(draft)[anchor];
        draft.Lift(7);
        Assert.Equal(1, cycles.Costs(draft, 7, anchor)[0] / (2 * own), 1e-3);
    }

    [Fact]
    public void TheCostsOfALayerRankItsShiftsAsTheSumDoes()
    {
        (SearchSpace space, MaskSet masks, ArpDraft draft) = Built(1024, false, q: 32, new RandomStream(7));
        var cycles = new ShortCycles(space, masks, 1.5);
        int residue = draft.Forward[5] % 32;
        draft.Lift(5);
        double[] costs = cycles.Costs(draft, 5, residue);
        double Sum(int slot)
        {
            draft.Lift(5);
            draft.Place(5, (32 * slot) + residue);
            return cycles.ByClass(draft).Sum();
        }

        Assert.InRange(
            MathNet.Numerics.Statistics.Correlation.Spearman(costs, [.. Enumerable.Range(0, 32).Select(Sum)]),
            0.9,
            1
        );
    }

    private static (SearchSpace, MaskSet, ArpDraft) Built(int k, bool couples, int q, RandomStream random)
    {
        SearchOptions job = BlerJob(k, "1/2") with { Q = q };
        var space = new SearchSpace(
            couples
                ? job with
                {
                    Constituent = ConstituentCode.DuoBinary(8),
                }
                : job with
                {
                    Masks = [PuncturingPattern.Parse("1100 / 1011")],
                }
        );
        MaskSet masks = space.Masks[0] with { Swap = couples ? Couples.UsualSwap : null };
        var construction = new LayeredConstruction(
            space.Length,
            q,
            ConnectionRule.Of(Connections.Free, masks),
            new(),
            random
        );
        return (space, masks, construction.BuildOrRelax(new(2, 2), default, default).Draft);
    }
}
