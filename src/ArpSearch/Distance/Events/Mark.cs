using System.Runtime.CompilerServices;

namespace ArpSearch.Distance;

/// <summary>
/// A "1" of the event search is a non-zero input symbol. Its mark is one integer that holds the symbol and a position,
/// an offset or a phase, and sorts by the latter. The mark of a phase is called a kind.
/// </summary>
internal static class Mark
{
    /// <summary>The marks of one position.</summary>
    public const int Stride = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(int position, int symbol) => (position << 2) | symbol;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Position(int mark) => mark >> 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Symbol(int mark) => mark & 3;
}
