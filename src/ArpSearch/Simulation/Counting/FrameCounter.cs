using System.Diagnostics;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// Hands out runs of frames and adds up their results in frame order. Only a complete prefix is ever counted, so the
/// counts do not depend on the threads, and slow frames (the failing ones) are not lost at the end.
/// </summary>
internal sealed class FrameCounter(int k, StopRule stop, ErrorCounts earlier, CancellationToken cancellation)
{
    private readonly Lock gate = new();
    private readonly Dictionary<long, ErrorCounts> waiting = [];
    private readonly long started = Stopwatch.GetTimestamp();

    // Short frames come several groups at a time, to keep the threads off the lock.
    private readonly int runLength = VectorDecoder.GroupSize * Math.Max(1, 1024 / k);
    private readonly long firstFrame = earlier.Frames;
    private long nextFrame = earlier.Frames;
    private ErrorCounts total = earlier;
    private volatile bool finished = stop.IsMet(earlier);

    /// <summary>For a decoder so slow that a whole run would pass the time limit. It changes no count.</summary>
    public bool ClaimsSingleFrames { get; init; }

    public bool IsFinished => finished || cancellation.IsCancellationRequested;

    public ErrorCounts Total
    {
        get
        {
            lock (gate)
            {
                double seconds = total.Frames > firstFrame ? Stopwatch.GetElapsedTime(started).TotalSeconds : 0;
                return total with { Seconds = total.Seconds + seconds };
            }
        }
    }

    /// <summary>The next frames to simulate; none when the frame limit is reached.</summary>
    public (long First, long End) Claim()
    {
        lock (gate)
        {
            long first = nextFrame;
            long end = ClaimsSingleFrames ? first + 1 : ((first / runLength) + 1) * runLength;
            nextFrame = Math.Max(first, Math.Min(end, stop.Frames ?? long.MaxValue));
            return (first, nextFrame);
        }
    }

    /// <summary>Reports the whole of a claimed run.</summary>
    public void Report(long first, ErrorCounts counts)
    {
        lock (gate)
        {
            waiting[first] = counts;
            while (!finished && waiting.Remove(total.Frames, out ErrorCounts next))
            {
                total += next;
                finished =
                    (total.Frames % runLength == 0 && stop.IsMet(total))
                    || (stop.Time is TimeSpan limit && Stopwatch.GetElapsedTime(started) >= limit);
            }
        }
    }
}
