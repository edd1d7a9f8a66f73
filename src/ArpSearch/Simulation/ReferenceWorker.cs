using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>One thread of a simulation on a floating-point decoder. It meets the same frames as <see cref="LaneWorker"/>.</summary>
internal static class ReferenceWorker
{
    private const int GroupSize = VectorDecoder.GroupSize;

    public static void Run(TurboCode code, double ebN0Db, SimulationSettings settings, FrameLedger ledger)
    {
        var transmitter = new Transmitter(code, ebN0Db, settings);
        var decoder = new ReferenceDecoder(code, settings.Decoder);
        float[] llrs = new float[code.N * GroupSize];
        for ((long first, long end) = ledger.Claim(); first < end; (first, end) = ledger.Claim())
        {
            ErrorCounts counts = default;
            for (long frame = first; frame < end; frame++)
            {
                if (ledger.IsFinished)
                    return;
                int lane = (int)(frame % GroupSize), wrongBits = 0;
                if (lane == 0 || frame == first)
                    transmitter.Send(frame / GroupSize, llrs);
                ReadOnlySpan<float> posterior = decoder.Decode(llrs.AsSpan(lane), GroupSize);
                for (int i = code.Fillers; i < posterior.Length; i++)
                    wrongBits += (int)((transmitter.Messages[i] >> lane) & 1) ^ (posterior[i] < 0 ? 1 : 0);
                counts += ErrorCounts.OfFrame(wrongBits);
            }

            ledger.Report(first, counts);
        }
    }
}
