namespace ArpSearch.Simulation;

/// <summary>A path of one encoder that leaves state 0 and returns to it, at one phase of the period.</summary>
/// <param name="Encoder">0 or 1.</param>
/// <param name="Start">The place of symbol 0 at its first step, within the first period.</param>
/// <param name="Ones">The places of its ones, from there.</param>
/// <param name="Parities">The parity bits that it sets and the code sends, as a stream and a step from its first.</param>
/// <param name="ParityWeight">How many bits those are, with their repetitions.</param>
/// <param name="Price">Its share in the weight of a trap.</param>
internal sealed record ErrorEvent(
    int Encoder,
    int Start,
    int[] Ones,
    (int Stream, int Step)[] Parities,
    int ParityWeight,
    float Price
);

/// <summary>An event at some turn of the period, where <paramref name="Start"/> is that of <see cref="ErrorEvent"/>.</summary>
internal readonly record struct PlacedEvent(ErrorEvent Shape, int Start);
