namespace ArpSearch.Distance;

/// <summary>The codewords of one weight.</summary>
/// <param name="Weight">Their Hamming weight.</param>
/// <param name="Count">How many were found, each cyclic shift counted.</param>
/// <param name="InputWeight">The sum of their messages' weights.</param>
/// <param name="IsExact">Whether it is proven that there are no more. Otherwise the count is a lower bound.</param>
public sealed record SpectrumLine(int Weight, long Count, long InputWeight, bool IsExact);
