using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Inputs;

/// <summary>Warns of codes that exist but are of no use.</summary>
internal static class CodeWarnings
{
    public static void IfUndecodable(TurboCode code, IProgress<Notice>? progress)
    {
        if (Decodability.Problem(code) is string problem)
            progress.Warn($"design {code.Id}: {problem}");
    }

    public static void IfUndecodable(IEnumerable<Design> designs, IProgress<Notice>? progress)
    {
        foreach (Design design in designs)
            IfUndecodable(design.Code, progress);
    }

    public static void IfUndecodableOrCatastrophic(TurboCode code, IProgress<Notice>? progress)
    {
        IfUndecodable(code, progress);
        IfCatastrophic(code, progress);
    }

    public static void IfCatastrophic(TurboCode code, IProgress<Notice>? progress)
    {
        if (code.Selection is PuncturingPattern masks && ConstituentSpectrum.IsCatastrophic(code.Constituent, masks))
        {
            progress.Warn(
                $"the masks {masks} are catastrophic: encoder 1 can leave the all-zero path and send nothing but zeros."
            );
        }
    }

    /// <summary>All that can be wrong with a code that is about to be simulated beside others.</summary>
    public static void IfUnfit(string name, IBlockCode code, SimulationSettings settings, IProgress<Notice>? progress)
    {
        if (code is TurboCode turbo)
            IfUndecodable(turbo, progress);
        if (code is ConvolutionalCode convolutional && SilentLoop.Input(convolutional) is string input)
        {
            progress.Warn(
                $"{name} is catastrophic: the input {ValueText.Shortened(input)}, repeated, keeps the encoder off "
                    + "the all-zero path, "
                    + "and all the ones that it puts out are punctured. Choose other masks or another length."
            );
        }

        IfBitsKeepStep(name, code, settings, progress);
    }

    public static void IfBitsKeepStep(
        string name,
        IBlockCode code,
        SimulationSettings settings,
        IProgress<Notice>? progress
    )
    {
        if (BitLevels.KeepStep(code, settings))
        {
            progress.Warn(
                $"{name}: the order of the bits keeps step with the {Names.Of(settings.Link.Modulation)} symbol, so a "
                    + "long stretch of a trellis "
                    + "lands on its weakest bits. That can cost several dB; the bit interleaver avoids it."
            );
        }
    }

    public static void IfOnlyCounted(
        IBlockCode code,
        double target,
        SimulationSettings settings,
        IProgress<Notice>? progress
    )
    {
        if (target < 1e-5 && !SnrLadder.Covers(code, settings))
            progress.Warn("the rare-event estimator does not cover this code or decoder, and counting may take long.");
    }
}
