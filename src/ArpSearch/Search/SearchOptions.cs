using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>What to design. Whatever is left unset, the search chooses.</summary>
/// <param name="K">Information bits in a block.</param>
/// <param name="Rates">One rate, or those of a family that shares one interleaver.</param>
public sealed record SearchOptions(int K, IReadOnlyList<CodeRate> Rates)
{
    /// <summary>
    /// What to make best. By default the BLER; the plain and exhaustive strategies go by distance alone.
    /// </summary>
    public SearchObjective? Objective { get; init; }

    /// <summary>The modulation, fading and decoder to design for. Its seed and threads are not used.</summary>
    public SimulationSettings Link { get; init; } = new();

    /// <summary>The states of a constituent code whose polynomials the search is to choose: 8 or 16.</summary>
    public int? SearchedStates { get; init; }

    /// <summary>
    /// The exact number of bits to send, tail included, where masks alone would miss it. The one rate is then K over
    /// this.
    /// </summary>
    public int? Length { get; init; }

    /// <summary>
    /// Constituent encoders: 2, or 3. With three the search designs the third's interleaver. The second keeps
    /// <see cref="Start"/>, or gets one that is only constructed, and masks that are not given are spread evenly.
    /// </summary>
    public int Constituents { get; init; } = 2;

    /// <summary>
    /// The code that the winner is measured against; by default LTE's, where that has the size. With a duo-binary
    /// standard the design takes its code, its masks and the form of its interleaver.
    /// </summary>
    public Standard? Baseline { get; init; }

    /// <summary>The number of layers.</summary>
    public int? Q { get; init; }

    /// <summary>The polynomials. Masks with fewer parities than it has use the first ones.</summary>
    public ConstituentCode? Constituent { get; init; }

    /// <summary>The swap of a duo-binary code. By default it is searched, unless a standard's form is kept.</summary>
    public Mask? Swap { get; init; }

    /// <summary>The masks, one pattern for each rate.</summary>
    public IReadOnlyList<PuncturingPattern>? Masks { get; init; }

    /// <summary>The systematic mask alone, when the parity masks are to be searched.</summary>
    public Mask? Systematic { get; init; }

    /// <summary>How the trellises end.</summary>
    public Termination Termination { get; init; }

    /// <summary>
    /// The kind of connections. By default the protograph, with the punctured kind beside it in case the protograph
    /// caps the distance.
    /// </summary>
    public Connections? Connections { get; init; }

    /// <summary>Connections given outright: π(l) is congruent to value l, modulo the number of values.</summary>
    public IReadOnlyList<int>? Residues { get; init; }

    /// <summary>A design to improve.</summary>
    public ArpInterleaver? Start { get; init; }

    /// <summary>How interleavers are found.</summary>
    public SearchStrategy Strategy { get; init; }

    /// <summary>The wall time of the whole search. One minute unless <see cref="Attempts"/> is set.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>
    /// A budget of fixed pieces of work. With it and no time, the result does not depend on threads or clock.
    /// </summary>
    public long? Attempts { get; init; }

    /// <summary>Names every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Designs to return.</summary>
    public int Top { get; init; } = 5;

    /// <summary>The least span.</summary>
    public int MinSpan { get; init; }

    /// <summary>The least correlation girth.</summary>
    public int MinGirth { get; init; }

    /// <summary>The least distance: one value, or one for each rate.</summary>
    public IReadOnlyList<int> MinDistance { get; init; } = [];

    /// <summary>Numbers of parallel windows for which the interleaver must be contention-free.</summary>
    public IReadOnlyList<int> Parallelism { get; init; } = [];

    /// <summary>The BLER at which the designs will operate, and are ranked.</summary>
    public double TargetBler { get; init; } = 1e-3;

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>
    /// Designs under repair at once, which is also the most threads that can work. It changes the results; the threads
    /// do not.
    /// </summary>
    public int? Walkers { get; init; }

    /// <summary>Which of several machines this is. Each draws its own random streams.</summary>
    internal int Shard { get; init; }

    /// <summary>An exhaustive search does the pieces whose number is the index modulo the count.</summary>
    internal (int Index, int Count) ShareOfPieces { get; init; } = (0, 1);
}
