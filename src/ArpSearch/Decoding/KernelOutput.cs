using static ArpSearch.Decoding.KernelArgument;

namespace ArpSearch.Decoding;

/// <summary>
/// Emits the end of a step: the other decoder's input, which is the systematic cost plus the scaled and clipped
/// extrinsic one, and in a deciding pass the hard decisions.
/// </summary>
/// <param name="kernel">The recursion being built.</param>
/// <param name="pass">What it computes.</param>
/// <param name="combine">Its ⊕.</param>
internal sealed class KernelOutput<TLanes, TVector>(
    KernelBuilder<TLanes, TVector> kernel,
    TrellisPass pass,
    Func<Operand, Operand, Operand> combine
)
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    /// <param name="positions">Where the inputs of the non-zero symbols lie.</param>
    /// <param name="paths">By symbol: the ⊕ of all paths through it.</param>
    public void HandOver(Operand[] positions, Operand[] paths)
    {
        if (positions is [Operand only])
            HandOverBit(only, kernel.Keep(kernel.SubtractSaturate(paths[1], paths[0])));
        else
            HandOverCouple(positions, paths);
    }

    private void HandOverBit(Operand position, Operand llr)
    {
        Operand extrinsic = Extrinsic(position, llr);
        extrinsic = kernel.Min(extrinsic, kernel.Setting(ControlSlot.UpperLimit));
        extrinsic = kernel.Max(extrinsic, kernel.Setting(ControlSlot.LowerLimit));
        kernel.Store(kernel.InputAddress(position, 0), kernel.Add(extrinsic, Systematic(position)));
        if (pass == TrellisPass.Decide)
            Decide(position, llr);
    }

    /// <summary>
    /// Values are clipped against the likeliest symbol. Clipping them against symbol 0 would leave the others alike
    /// wherever 0 is unlikely.
    /// </summary>
    private void HandOverCouple(Operand[] positions, Operand[] paths)
    {
        if (pass == TrellisPass.Decide)
        {
            for (int bit = 1; bit <= 2; bit++)
            {
                Operand llr = kernel.SubtractSaturate(combine(paths[bit], paths[3]), combine(paths[0], paths[3 - bit]));
                Decide(positions[bit - 1], kernel.Keep(llr));
            }
        }

        Operand Against0(Operand position, int i) =>
            kernel.Keep(Extrinsic(position, kernel.SubtractSaturate(paths[i + 1], paths[0])));
        Operand[] extrinsics = [.. positions.Select(Against0)];
        Operand least = extrinsics.Aggregate(kernel.Zero, kernel.Min);
        Operand ceiling = kernel.Keep(kernel.Add(least, kernel.Setting(ControlSlot.UpperLimit)));
        Operand origin = kernel.Keep(kernel.Min(ceiling, kernel.Zero));
        Operand[] systematic = [Systematic(positions[0]), Systematic(positions[1])];
        foreach ((int i, Operand channel) in systematic.Append(kernel.Add(systematic[0], systematic[1])).Index())
        {
            Operand clipped = kernel.Subtract(kernel.Min(extrinsics[i], ceiling), origin);
            kernel.Store(kernel.InputAddress(positions[i], 0), kernel.Add(clipped, channel));
        }
    }

    private Operand Extrinsic(Operand position, Operand llr)
    {
        Operand extrinsic = kernel.Keep(kernel.SubtractSaturate(llr, kernel.Load(kernel.InputAddress(position, 0))));
        return kernel.Scale(extrinsic, kernel.Setting(ControlSlot.ExtrinsicScale));
    }

    private Operand Systematic(Operand position) => kernel.Load(kernel.InputAddress(position, 1));

    private void Decide(Operand position, Operand llr)
    {
        kernel.StoreDecisions(position, llr);
        Operand leastReliable = kernel.Address(Control, (int)ControlSlot.LeastReliable);
        kernel.Store(leastReliable, kernel.Min(kernel.Abs(llr), kernel.Load(leastReliable)));
    }
}
