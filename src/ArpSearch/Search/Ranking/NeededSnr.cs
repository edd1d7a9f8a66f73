namespace ArpSearch.Search;

/// <summary>What the search takes one rate of a candidate to need, in dB of Eb/N0.</summary>
/// <param name="Mean">Over the targets.</param>
/// <param name="Deviation">The standard deviation of that mean.</param>
/// <param name="Deepest">For the lowest target.</param>
/// <param name="Centre">Where its waterfall, drawn back from the count, would cross one half.</param>
internal readonly record struct NeededSnr(double Mean, double Deviation, double Deepest, double Centre);
