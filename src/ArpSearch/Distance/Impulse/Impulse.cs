namespace ArpSearch.Distance;

/// <summary>Up to three natural positions that are pushed towards 1; unused ones repeat the first.</summary>
internal readonly record struct Impulse(int First, int Second, int Third);
