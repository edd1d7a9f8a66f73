using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// A constituent's state changes in one direction of travel. The feedback has full degree, so a state and an input fix
/// the neighbouring state either way.
/// </summary>
internal readonly struct TrellisSteps
{
    public TrellisSteps(ConstituentCode constituent, bool forward)
    {
        int states = constituent.States;
        byte[] ahead = new byte[32];
        byte[] behind = new byte[32];
        for (int state = 0; state < 16; state++)
        {
            for (int input = 0; input < 2; input++)
            {
                int next = state < states ? constituent.Next(state, input) : state;
                ahead[(16 * input) + (forward ? state : next)] = (byte)(forward ? next : state);
                behind[(16 * input) + (forward ? next : state)] = (byte)(forward ? state : next);
            }
        }

        Next = ahead;
        FromZero = Vector128.Create<byte>(behind, 0);
        FromOne = Vector128.Create<byte>(behind, 16);
    }

    /// <summary>The state reached, by 16·input + state.</summary>
    public byte[] Next { get; }

    private Vector128<byte> FromZero { get; }

    private Vector128<byte> FromOne { get; }

    /// <summary>One Viterbi step. The branch costs are indexed by the state reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Advance(Vector128<byte> costs, Vector128<byte> zero, Vector128<byte> one) =>
        Vector128.Min(
            Vector128.AddSaturate(Vector128.ShuffleNative(costs, FromZero), zero),
            Vector128.AddSaturate(Vector128.ShuffleNative(costs, FromOne), one)
        );
}
