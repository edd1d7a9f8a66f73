namespace ArpSearch.Workflows.Exports;

/// <summary>What every export that can hold a comment says of itself, in ASCII.</summary>
internal static class Conventions
{
    public const string Masks =
        "Masks: 1 means sent. The systematic mask runs in natural order, "
        + "and each parity mask in its own encoder's time.";

    public const string Couples =
        "Duo-binary: positions and masks count couples (A, B), and pi is taken modulo their number. "
        + "A and B change places where the swap, in interleaved order, has a 1.";

    public const string Status =
        "Status: exact means that distance and multiplicity are both proven. "
        + "Otherwise a codeword of that weight exists, and at least that many.";

    private const string Formula =
        "For an ARP, pi(i) = (P*i + S[i mod Q]) mod K, or mod (K + fillers) where there are filler bits.";

    public static string Direction(int firstIndex) =>
        firstIndex == 0
            ? "Zero-based. Interleaved position i takes the bit at natural position pi(i): "
                + "interleaved[i] = natural[pi(i)]. "
                + Formula
            : "One-based. Interleaved position i takes the bit at natural position perm(i): "
                + "interleaved = natural(perm), with perm(i + 1) = pi(i) + 1. "
                + Formula;
}
