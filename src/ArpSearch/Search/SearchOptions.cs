using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>What to design. Whatever is left unset, the search chooses.</summary>
/// <param name="K">Information bits in a block.</param>
/// <param name="Rates">One rate, or those of a family that shares one interleaver.</param>
public record SearchOptions(int K, IReadOnlyList<CodeRate> Rates)
{
    /// <summary>What to make best, and the constraints.</summary>
    [Options]
    public Objective Objective { get; init; } = new();

    /// <summary>The modulation, channel and receiver to design for.</summary>
    [Options("passes")]
    public Link Link { get; init; } = new();

    /// <summary>A time or a number of attempts, or both. With neither, one minute.</summary>
    [Options("decodes")]
    public Budget Budget { get; init; } = new();

    /// <summary>The states of a constituent code whose polynomials the search is to choose: 8 or 16.</summary>
    [Option("Search constituent codes of 8 or 16 states; for a duo-binary code, its states", Name = "states")]
    public int? SearchedStates { get; init; }

    /// <summary>
    /// The exact number of bits to send, tail included, where masks alone would miss it. The one rate is then K over
    /// this.
    /// </summary>
    [Option("The number of bits to send, in place of a rate")]
    public int? Length { get; init; }

    /// <summary>
    /// Constituent encoders: 2, or 3. With three the search designs the third's interleaver. The second keeps
    /// <see cref="Start"/>, or gets one with few short cycles, and masks that are not given are spread evenly.
    /// </summary>
    [Option("3 designs the interleaver of a third encoder; a design to start from keeps its own")]
    public int Constituents { get; init; } = 2;

    /// <summary>
    /// The code that the winner is measured against; by default LTE's, where that has the size. With a duo-binary
    /// standard the design takes its code, its masks and the form of its interleaver.
    /// </summary>
    [Option("The code to beat, by default lte; a duo-binary one keeps its form", Name = "standard")]
    public Standard? Baseline { get; init; }

    /// <summary>The number of layers.</summary>
    [Option("The number of layers, up to 64 (default: chosen)", Value = "Q")]
    public int? Q { get; init; }

    /// <summary>The polynomials. Masks with fewer parities than it has use the first ones.</summary>
    public ConstituentCode? Constituent { get; init; }

    /// <summary>The swap of a duo-binary code. By default it is searched, unless a standard's form is kept.</summary>
    public Mask? Swap { get; init; }

    /// <summary>The masks, one pattern for each rate.</summary>
    public IReadOnlyList<PuncturingPattern>? Masks { get; init; }

    /// <summary>The systematic mask alone, when the parity masks are to be searched.</summary>
    public Mask? Systematic { get; init; }

    /// <summary>Whether each lower rate of a family only adds bits to the one before, where the masks are searched.</summary>
    [Option(null, Off = "A family's masks need not nest: each rate has its own")]
    public bool Nesting { get; init; } = true;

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
    [Option("How interleavers are found")]
    public SearchStrategy Strategy { get; init; }

    /// <summary>Names every random choice.</summary>
    [Option("Names every random choice")]
    public long Seed { get; init; } = 1;

    /// <summary>Designs to return.</summary>
    [Option("Designs to report")]
    public int Top { get; init; } = 5;

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    [JsonIgnore]
    public int Threads { get; init; }

    /// <summary>
    /// Designs under repair at once, which is also the most threads that can work. It changes the results; the threads
    /// do not.
    /// </summary>
    [Option("Designs under repair at once; at least the threads (default: 8 with --attempts)")]
    public int? Walkers { get; init; }

    /// <summary>Whether designs are judged by their error rate.</summary>
    internal bool IsForBler => Strategy == SearchStrategy.Repair && Objective.Kind != SearchObjective.Distance;

    internal Tuning Tuning { get; init; } = new();

    /// <summary>Which of several machines this is. Each draws its own random streams.</summary>
    internal int Shard { get; init; }

    /// <summary>An exhaustive search does the pieces whose number is the index modulo the count.</summary>
    internal (int Index, int Count) ShareOfPieces { get; init; } = (0, 1);
}
