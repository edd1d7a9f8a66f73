using System.Runtime.Intrinsics;

namespace ArpSearch.Decoding;

/// <summary>The vector widths, in bits. Results never depend on the width.</summary>
internal static class VectorWidth
{
    /// <summary>The widths that this machine accelerates, widest first; 128 always works.</summary>
    public static IReadOnlyList<int> Available { get; } =
        Vector512.IsHardwareAccelerated ? [512, 256, 128]
        : Vector256.IsHardwareAccelerated ? [256, 128]
        : [128];

    public static int Widest => Available[0];
}
