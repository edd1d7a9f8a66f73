namespace ArpSearch.Formats.Exports;

/// <summary>What every export that can hold a comment says of itself, in ASCII.</summary>
internal static class Conventions
{
    public const string Masks = "Masks: 1 means sent. The systematic mask runs in natural order, and each parity mask in its own encoder's time.";

    public static string Direction(int firstIndex) => firstIndex == 0
        ? "Zero-based. Interleaved position i takes the bit at natural position pi(i): interleaved[i] = natural[pi(i)]. For an ARP, pi(i) = (P*i + S[i mod Q]) mod K."
        : "One-based. Interleaved position i takes the bit at natural position perm(i): interleaved = natural(perm). P and S are those of the zero-based formula.";
}
