using ArpSearch.Codes;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which messages to encode.</summary>
/// <param name="Code">The code.</param>
public sealed record EncodeRequest(TurboCode Code)
{
    private const int MostBits = 20_000_000;

    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. CodeSource.Options,
            new("message", "BITS", "The K message bits, or K/4 hexadecimal digits with the highest bit first"),
            new("ones", "POSITIONS", "The zero-based positions of the message's ones, as in a witness"),
            .. DeclaredOptions.Of<EncodeRequest>(),
            CommonOptions.Db,
        ];

    /// <summary>The K bits of one message, each 0 or 1. Without it, the messages are random.</summary>
    public IReadOnlyList<byte>? Message { get; init; }

    /// <summary>How many random messages.</summary>
    [Option("Random messages instead")]
    public int Count { get; init; } = 1;

    /// <summary>Names the random messages.</summary>
    [Option("Names the random messages")]
    public long Seed { get; init; } = 1;

    internal static EncodeRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
    {
        TurboCode code = CodeSource.Read(options, results, progress);
        options.AtMostOne("message", "ones", "count");
        options.AtMostOne("message", "ones", "seed");
        options.Integer("count", 1, Math.Max(1, MostBits / code.N));
        return DeclaredOptions.Read(options, new EncodeRequest(code)) with
        {
            Message = options.Integers("ones") is int[] ones
                ? code.MessageWith(ones)
                : options.Object("message", text => MessageText.Bits(text, code.K)),
        };
    }
}
