using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;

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
        if (code.Selection is PuncturingPattern masks && ConstituentSpectrum.Of(code.Constituent, masks) is null)
        {
            progress.Warn(
                $"the masks {masks} are catastrophic: encoder 1 can leave the all-zero path and send nothing but zeros."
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
