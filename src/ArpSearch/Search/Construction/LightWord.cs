namespace ArpSearch.Search;

/// <summary>A codeword that stands in the way of a target.</summary>
/// <param name="Ones">The natural positions of its input ones.</param>
/// <param name="Key">The same for all its cyclic shifts.</param>
/// <param name="Classes">The natural classes modulo Q that hold its ones, as bits.</param>
/// <param name="Weights">Its weight at each rate, where that is within the weight limit.</param>
/// <param name="Penalty">Its penalty, summed over the rates.</param>
internal sealed record LightWord(int[] Ones, ulong Key, ulong Classes, int[] Weights, double Penalty);
