namespace ArpSearch.Search;

/// <summary>
/// What simulation has shown of a design at the operating points of a <see cref="Yardstick"/>. Errors over exposure is
/// its BLER relative to the reference design's.
/// </summary>
/// <param name="Errors">By operating point: the errors counted, or as many as a rare-event estimate is worth.</param>
/// <param name="Exposure">The errors that the reference design would have made at each.</param>
/// <param name="Floors">
/// By operating point: its predicted floor over the target BLER, where the point lies above that.
/// </param>
internal sealed record Evidence(double[] Errors, double Exposure, double[] Floors)
{
    public static Evidence None { get; } = new([], 0, []);
}
