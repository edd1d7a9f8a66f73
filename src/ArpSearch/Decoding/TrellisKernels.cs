using System.Collections.Concurrent;
using ArpSearch.Codes;

namespace ArpSearch.Decoding;

/// <summary>
/// The recursions of one constituent code, each compiled when it is first needed and shared by all threads.
/// </summary>
internal sealed class TrellisKernels<TLanes, TVector>
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    private static readonly ConcurrentDictionary<(string, bool, bool), TrellisKernels<TLanes, TVector>> Cache = new();

    private readonly Lazy<Recursion>[] bySegment;
    private readonly Lazy<Recursion>[] byStep;

    private TrellisKernels(ConstituentCode code, bool logMap, bool prefetch)
    {
        // Log-MAP is bound by its arithmetic rather than by the cache, so it computes no metric twice. So is a
        // duo-binary code.
        SegmentSteps = logMap || code.IsDuoBinary ? 1 : 2;
        bySegment = Passes(SegmentSteps);
        byStep = SegmentSteps == 1 ? bySegment : Passes(1);

        Lazy<Recursion>[] Passes(int steps) =>
            [
                .. Enum.GetValues<TrellisPass>()
                    .Select(pass => new Lazy<Recursion>(() =>
                        new KernelGenerator<TLanes, TVector>(code, logMap, new(pass, steps, prefetch)).Build()
                    )),
            ];
    }

    /// <summary>The steps that share one checkpoint and one renormalisation.</summary>
    public int SegmentSteps { get; }

    public static TrellisKernels<TLanes, TVector> For(ConstituentCode code, bool logMap, bool prefetch) =>
        Cache.GetOrAdd((code.ToString(), logMap, prefetch), _ => new(code, logMap, prefetch));

    /// <summary>A pass over segments of <see cref="SegmentSteps"/> steps.</summary>
    public Recursion BySegment(TrellisPass pass) => bySegment[(int)pass].Value;

    /// <summary>A pass over segments of one step, for what is left at the end of a block.</summary>
    public Recursion ByStep(TrellisPass pass) => byStep[(int)pass].Value;
}
