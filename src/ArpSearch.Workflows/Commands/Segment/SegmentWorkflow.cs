using ArpSearch.Codes;

namespace ArpSearch.Workflows;

/// <summary>Splits a transport block into code blocks.</summary>
public static class SegmentWorkflow
{
    /// <summary>Gives the sizes of the blocks.</summary>
    /// <exception cref="InvalidInputException">The number of bits is out of range.</exception>
    public static SegmentOutcome Run(SegmentRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);

        return new SegmentOutcome(Segmentation.Of(request.Bits, request.Rule, request.Largest));
    }
}
