using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>What the pieces of a search take on a nominal core, in seconds. Plans rest on these, and not on the clock.</summary>
internal sealed class NominalCosts(SearchSpace space)
{
    private const int IterationsOfAnAttempt = 3000;
    private const int ListingsOfARepair = 10;

    /// <summary>One decoder iteration on 32 impulse trials.</summary>
    public double Iteration => (space.Bits * 60e-9 * space.Constituent.States / 8) + (space.Rates.Count * 8e-6);

    /// <summary>Finding the light words of a new design.</summary>
    public double FirstLook =>
        Iteration
        * ImpulseScreen.FirstLook(space.Impulses, space.Layers[0] * space.Constituent.Inputs, space.Rates.Count);

    /// <summary>Listing the traps of a draft.</summary>
    public double TrapListing => (double)space.Tuning.TrapEffort / TrapCatalogue.EffortPerSecond;

    /// <summary>Pricing all shifts of one layer.</summary>
    public double Proposal => 10e-6 + (space.Length * 40e-9 * Band);

    /// <summary>A trial of the lowest rung: for BLER a few hundred frames, and for distance a first repair.</summary>
    public double Trial =>
        space.DesignsForBler
            ? (2e-3 + (space.Bits * 12e-6)) * Math.Sqrt(space.Rates.Count) * Frame(0) / Frame(0, new())
            : 5e-3 + (2 * FirstLook);

    /// <summary>An attempt, the unit of <see cref="Budget.Attempts"/>, is so many trials of the lowest rung.</summary>
    public int TrialsOfAnAttempt =>
        (int)Math.Ceiling(IterationsOfAnAttempt * ImpulseScreen.Probes(space.Rates.Count) * Iteration / Trial);

    private double Band => Math.Min(3, space.Rates.Count) * Math.Pow(space.Constituent.Symbols - 1, 2);

    /// <summary>The detail of the floor that a repair of so many seconds can afford.</summary>
    public FloorDetail Detail(double seconds) =>
        seconds < FirstLook ? FloorDetail.Cycles
        : space.ListsTraps && seconds >= ListingsOfARepair * TrapListing ? FloorDetail.Traps
        : FloorDetail.Words;

    /// <summary>Summing the short cycles of a draft with so many layers.</summary>
    public double CycleSum(int q) => q * Band * ((Math.Min(space.Length, 200) * 20e-9) + (space.Length * 1e-9));

    /// <summary>A counted frame of one rate.</summary>
    public double Frame(int rate) => Frame(rate, space.Options.Link);

    private double Frame(int rate, Link link) =>
        1
        / SimulationCost.FramesPerSecond(
            space.Options.K,
            (int)(space.Options.K / space.Rates[rate].Value),
            space.Constituent,
            space.Options.Constituents,
            link
        );
}
