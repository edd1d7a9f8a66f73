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
        byte[] ahead = new byte[16 * constituent.Symbols];
        byte[] behind = new byte[ahead.Length];
        for (int state = 0; state < 16; state++)
        {
            for (int input = 0; input < constituent.Symbols; input++)
            {
                int next = state < states ? constituent.Next(state, input) : state;
                ahead[(16 * input) + (forward ? state : next)] = (byte)(forward ? next : state);
                behind[(16 * input) + (forward ? next : state)] = (byte)(forward ? state : next);
            }
        }

        Next = ahead;
        From = [.. behind.Chunk(16).Select(row => Vector128.Create<byte>(row))];
        (FromZero, FromOne) = (From[0], From[1]);
    }

    /// <summary>The state reached, by 16·input + state.</summary>
    public byte[] Next { get; }

    /// <summary>By input, then by the state reached: the state left.</summary>
    public Vector128<byte>[] From { get; }

    private Vector128<byte> FromZero { get; }

    private Vector128<byte> FromOne { get; }

    /// <summary>One Viterbi step of a binary code. The branch costs are indexed by the state reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Advance(Vector128<byte> costs, Vector128<byte> zero, Vector128<byte> one) =>
        Vector128.Min(
            Vector128.AddSaturate(Vector128.ShuffleNative(costs, FromZero), zero),
            Vector128.AddSaturate(Vector128.ShuffleNative(costs, FromOne), one)
        );
}
