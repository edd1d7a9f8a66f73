namespace ArpSearch.Decoding;

/// <summary>
/// The pointers that a trellis recursion works on, as addresses. Order, Parity and Betas point at its first step.
/// </summary>
/// <param name="input">By position: the systematic LLR plus the a-priori LLR.</param>
/// <param name="systematic">By position: the systematic LLR alone.</param>
/// <param name="decisions">By position: a word of hard decisions, one bit a lane.</param>
/// <param name="order">By step: the position that the step decodes.</param>
/// <param name="parity">By step: one LLR for each parity stream.</param>
/// <param name="betas">By step: the backward metrics after the step.</param>
/// <param name="metrics">The state metrics, read at the start and written at the end.</param>
/// <param name="control">The extrinsic scale, the extrinsic limit, and the least reliability so far.</param>
/// <param name="count">The number of steps, at least 1.</param>
internal delegate void Recursion(
    nint input,
    nint systematic,
    nint decisions,
    nint order,
    nint parity,
    nint betas,
    nint metrics,
    nint control,
    nint count
);

/// <summary>The arguments of a <see cref="Recursion"/>, numbered as in the method behind it.</summary>
internal enum KernelArgument
{
    Input = 1,
    Systematic,
    Decisions,
    Order,
    Parity,
    Betas,
    Metrics,
    Control,
    Count,
}
