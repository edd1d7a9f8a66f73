using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// One thread of a simulation on a decoder that gives every frame the same work, so that groups are taken whole. It
/// meets the same frames as <see cref="LaneWorker"/>.
/// </summary>
internal static class GroupWorker
{
    private const int GroupSize = VectorDecoder.GroupSize;

    public static void RunReference(TurboCode code, double ebN0Db, SimulationSettings settings, FrameCounter counter)
    {
        var transmitter = new Transmitter(code, ebN0Db, settings);
        var decoder = new ReferenceDecoder(code, settings.Link);
        float[] llrs = new float[code.N * GroupSize];
        Run(
            counter,
            group => transmitter.Send(group, llrs),
            lane =>
            {
                ReadOnlySpan<float> posterior = decoder.Decode(llrs.AsSpan(lane), GroupSize);
                int wrongBits = 0;
                foreach (int i in code.MessagePositions)
                    wrongBits += (int)((transmitter.Messages[i] >> lane) & 1) ^ (posterior[i] < 0 ? 1 : 0);
                return wrongBits;
            }
        );
    }

    public static void RunViterbi(
        ConvolutionalCode code,
        double ebN0Db,
        SimulationSettings settings,
        FrameCounter counter
    )
    {
        var transmitter = new Transmitter(code, ebN0Db, settings);
        var decoder = ViterbiDecoder.Create(code, settings.Link.Passes, settings.Width);
        short[] llrs = new short[code.N * GroupSize];
        uint[] decisions = new uint[code.K];
        Run(
            counter,
            group =>
            {
                transmitter.Send(group, llrs);
                decoder.Decode(llrs, decisions);
            },
            lane =>
            {
                int wrongBits = 0;
                for (int i = 0; i < decisions.Length; i++)
                    wrongBits += (int)(((transmitter.Messages[i] ^ decisions[i]) >> lane) & 1);
                return wrongBits;
            }
        );
    }

    private static void Run(FrameCounter counter, Action<long> beginGroup, Func<int, int> wrongBitsOfLane)
    {
        long begun = -1;
        for ((long first, long end) = counter.Claim(); first < end; (first, end) = counter.Claim())
        {
            ErrorCounts counts = default;
            for (long frame = first; frame < end; frame++)
            {
                if (counter.IsFinished)
                    return;
                if (frame / GroupSize != begun)
                    beginGroup(begun = frame / GroupSize);
                counts += ErrorCounts.OfFrame(wrongBitsOfLane((int)(frame % GroupSize)));
            }

            counter.Report(first, counts);
        }
    }
}
