using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArpSearch.Distance;

/// <summary>
/// Min-plus arithmetic on one byte for each of up to 16 states. Sums stop at 255, which only lowers a cost, so a lower
/// bound stays one.
/// </summary>
internal static class StateCosts
{
    public static Vector128<byte> Unreachable => Vector128<byte>.AllBitsSet;

    public static byte Clip(int cost) => (byte)Math.Min(cost, byte.MaxValue);

    public static Vector128<byte> From(int states, Func<int, int> cost)
    {
        Vector128<byte> costs = Unreachable;
        for (int state = 0; state < states; state++)
            costs = costs.WithElement(state, Clip(cost(state)));
        return costs;
    }

    public static Vector128<byte> Only(int state) => Unreachable.WithElement(state, (byte)0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(Vector128<byte> costs)
    {
        costs = Vector128.Min(costs, (costs.AsUInt16() >> 8).AsByte());
        if (Sse41.IsSupported)
            return Sse41.MinHorizontal(costs.AsUInt16()).ToScalar();
        costs = Vector128.Min(costs, (costs.AsUInt32() >> 16).AsByte());
        costs = Vector128.Min(costs, (costs.AsUInt64() >> 32).AsByte());
        return Math.Min(costs[0], costs[8]);
    }

    /// <summary>One branch into each state: the cost of the state that it leaves, plus its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Take(Vector128<byte> reached, Vector128<byte> from, Vector128<byte> costs) =>
        Vector128.AddSaturate(Vector128.ShuffleNative(reached, from), costs);

    /// <summary>The least of a[s] + b[s].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Join(Vector128<byte> a, Vector128<byte> b) => Least(Vector128.AddSaturate(a, b));
}
