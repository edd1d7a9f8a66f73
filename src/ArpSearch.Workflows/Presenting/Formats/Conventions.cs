using ArpSearch.Codes;

namespace ArpSearch.Workflows.Presenting;

/// <summary>What every export that can hold a comment says of itself, in ASCII.</summary>
internal static class Conventions
{
    public const string Masks =
        "Masks: 1 means sent. The systematic mask runs in natural order, "
        + "and each parity mask in its own encoder's time.";

    public const string Status =
        "Status: exact means that distance and multiplicity are both proven. "
        + "Otherwise a codeword of that weight exists, and at least that many.";

    private const string Formula =
        "For an ARP, pi(i) = (P*i + S[i mod Q]) mod K, or mod (K + fillers) where there are filler bits.";

    public static string Direction(TurboCode code, int firstIndex) =>
        code.Swap is null ? OfBits(firstIndex) : OfCouples(firstIndex, $"the swap {code.Swap}, repeated,");

    /// <summary>For a table, which may hold codes of both kinds.</summary>
    public static string Direction(IReadOnlyList<LabelledDesign> designs)
    {
        string couples = OfCouples(0, "the row's swap, repeated,");
        return designs.Count(design => design.Design.Code.Swap is not null) switch
        {
            0 => OfBits(0),
            int count when count == designs.Count => couples,
            _ => $"{OfBits(0)} Rows with couples follow another rule. {couples}",
        };
    }

    private static string OfBits(int firstIndex) =>
        firstIndex == 0
            ? "Zero-based. Interleaved position i takes the bit at natural position pi(i): "
                + "interleaved[i] = natural[pi(i)]. "
                + Formula
            : "One-based. Interleaved position i takes the bit at natural position perm(i): "
                + "interleaved = natural(perm), with perm(i + 1) = pi(i) + 1. "
                + Formula;

    private static string OfCouples(int firstIndex, string swap) =>
        (firstIndex == 0 ? "Zero-based, " : "One-based, with perm(j + 1) = pi(j) + 1, and ")
        + "in couples: couple t is the bits A = 2t and B = 2t + 1. "
        + $"Interleaved couple j takes natural couple pi(j), with A and B exchanged where {swap} has a 1 at j. "
        + "For an ARP, pi(j) = (P*j + S[j mod Q]) mod (K/2). "
        + "Masks count couples, and each encoder has the parities Y and W, in that order.";
}
