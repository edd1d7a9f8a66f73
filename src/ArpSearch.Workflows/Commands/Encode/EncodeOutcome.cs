using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>Test vectors of one code.</summary>
public sealed class EncodeOutcome : Outcome
{
    private const string MaskedOrder =
        "The codeword runs step by step: systematic bit, then the parities of each encoder in turn, "
        + "each if its mask sends it; then any tail bits.";

    private const string OrderOfCouples =
        "The codeword runs couple by couple: A, B, then Y1, W1, Y2 and W2, each if its mask sends it.";

    internal EncodeOutcome(TurboCode code, IReadOnlyList<TestVector> vectors) => (Code, Vectors) = (code, vectors);

    /// <summary>The code.</summary>
    public TurboCode Code { get; }

    /// <summary>One for each message.</summary>
    public IReadOnlyList<TestVector> Vectors { get; }

    /// <inheritdoc/>
    public override string ToText()
    {
        string order =
            Code.Swap is not null ? OrderOfCouples
            : Code.Selection is PuncturingPattern ? MaskedOrder
            : $"The codeword is in the order of {Code.Selection}.";
        string vectors = string.Concat(Vectors.Select(vector => $"\n{TextTable.Pairs(Lines(vector))}"));
        return $"# Code {Code.Id}. {Conventions.Direction(Code, 0)}\n# {order}\n{vectors}";
    }

    private protected override object Document() => new Json(Code, Vectors);

    private string ParityName(int encoder, int stream) =>
        Code.Swap is null ? $"parity {encoder}" : $"parity {"YW"[stream]}{encoder}";

    private IEnumerable<(string Name, string Value)> Lines(TestVector vector)
    {
        yield return ("message", vector.Message);
        yield return ("interleaved", vector.Interleaved);
        yield return ("start states", string.Join(' ', vector.StartStates));
        IReadOnlyList<string>[] parities = [vector.Parity1, vector.Parity2, vector.Parity3 ?? []];
        for (int encoder = 0; encoder < parities.Length; encoder++)
        {
            foreach ((int stream, string bits) in parities[encoder].Index())
                yield return (ParityName(encoder + 1, stream), bits);
        }

        if (vector.Tail is not null)
            yield return ("tail", vector.Tail);
        yield return ("codeword", vector.Codeword);
        yield return ("weight", $"{vector.Weight}");
    }

    private sealed record Json : DesignJson
    {
        public Json(TurboCode code, IReadOnlyList<TestVector> vectors)
            : base(new Design(code)) => Vectors = vectors;

        public IReadOnlyList<TestVector> Vectors { get; }
    }
}
