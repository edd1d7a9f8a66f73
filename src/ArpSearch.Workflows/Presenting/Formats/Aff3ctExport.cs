using ArpSearch.Codes;
using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Presenting;

/// <summary>One code as AFF3CT 3 takes it: a file with the interleaver, and options for the rest.</summary>
internal static class Aff3ctExport
{
    // AFF3CT takes no masks for a duo-binary code. It picks one of these for Y and W by the rate that -N gives.
    private static readonly PuncturingPattern[] DuoBinaryMasks =
    [
        .. "1,1 1,10 1,0 10,0 101000,0 1000,0 10001000100010000000,0"
            .Split(' ')
            .Select(masks => PuncturingPattern.Parse("1", masks)),
    ];

    /// <summary>The number of frames, the length, then the indices. AFF3CT allows no comment there.</summary>
    public static string Interleaver(TurboCode code) =>
        $"1\n{code.Interleaver.Length}\n{string.Join(' ', code.Interleaver.Forward)}\n";

    /// <summary>The value of --pct-pattern, or null where that cannot say what is sent.</summary>
    public static string? Pattern(TurboCode code) =>
        code.Selection is PuncturingPattern { Parity.Count: 1, ThirdParity: null } masks && code.Filling is null
            ? string.Join(
                ',',
                masks.Masks.Select(mask => string.Concat(Enumerable.Repeat(mask, masks.Period / mask.Length)))
            )
            : null;

    /// <summary>The options with which AFF3CT takes the file, as words for a shell and nothing else.</summary>
    public static string Options(TurboCode code, string path) =>
        Shell.Join(code.Swap is null ? BinaryOptions(code, path) : DuoBinaryOptions(code, path));

    /// <summary>What of the code AFF3CT cannot reproduce.</summary>
    public static IEnumerable<string> Limits(TurboCode code) =>
        code.Swap is null ? BinaryLimits(code) : DuoBinaryLimits(code, code.Swap);

    private static List<string> BinaryOptions(TurboCode code, string path)
    {
        string polynomials = $"{{0{code.Constituent.Feedback},0{code.Constituent.Feedforward[0]}}}";
        List<string> words = ["-C", "TURBO", "-K", $"{code.Interleaver.Length}"];
        words.AddRange("--itl-type", "USER", "--itl-path", path, "--enc-sub-poly", polynomials);
        if (Pattern(code) is string pattern)
            words.AddRange("--pct-pattern", pattern);
        return words;
    }

    private static List<string> DuoBinaryOptions(TurboCode code, string path)
    {
        int sent = HasAff3ctsMasks(code) ? code.N : 3 * code.K;
        string constituent = code.Constituent.States == 16 ? "DVB-RCS2" : "DVB-RCS1";
        List<string> words = ["-C", "TURBO_DB", "-K", $"{code.K}", "-N", $"{sent}"];
        words.AddRange("--enc-sub-std", constituent, "--itl-type", "USER", "--itl-path", path);
        return words;
    }

    private static IEnumerable<string> BinaryLimits(TurboCode code)
    {
        if (Pattern(code) is null)
            yield return "AFF3CT's --pct-pattern cannot express what this code sends.";
        if (code.ThirdInterleaver is not null)
            yield return "AFF3CT has two constituent encoders, and the file holds the second's interleaver alone.";
        if (code.IsTailBiting)
            yield return "AFF3CT terminates its trellises, where this code tail-bites.";
        if (code.Termination == Termination.Ccsds)
        {
            int tail = code.SentBits.Count(bit => bit >= code.Mother.SizeWithoutTail);
            int whole = 4 * code.Mother.TailSteps;
            yield return $"AFF3CT sends the tail unpunctured, in {whole} bits; this code sends {tail}.";
        }
    }

    private static IEnumerable<string> DuoBinaryLimits(TurboCode code, Mask swap)
    {
        if (!HasAff3ctsMasks(code))
        {
            yield return "AFF3CT cannot puncture a duo-binary code as this one is, so the options give its mother code "
                + "of rate 1/3.";
        }

        yield return swap.Reduced == Couples.UsualSwap
            ? "AFF3CT applies the permutation the other way round, which exchanges the encoders: "
                + "the error rate is the same, and the bits sent are not."
            : $"AFF3CT has only the swap {Couples.UsualSwap}, so with these options it runs another code.";
    }

    /// <summary>AFF3CT never cuts a last period short.</summary>
    private static bool HasAff3ctsMasks(TurboCode code) =>
        Array.Exists(DuoBinaryMasks, masks =>
            masks.Describe() == code.Selection.Describe() && code.Interleaver.Length % masks.Period == 0
        );
}
