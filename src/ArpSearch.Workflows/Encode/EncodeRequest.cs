using ArpSearch.Codes;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which messages to encode.</summary>
/// <param name="Code">The code.</param>
public sealed record EncodeRequest(TurboCode Code)
{
    private const int MostBits = 20_000_000;

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. CodeSource.Options,
        new("message", "BITS", "The K message bits, or K/4 hexadecimal digits with the highest bit first"),
        new("ones", "POSITIONS", "The zero-based positions of the message's ones, as in a witness"),
        new("count", "N", "Random messages instead (default: 1)"),
        new("seed", "N", "Names the random messages (default: 1)"),
        CommonOptions.Db,
    ];

    /// <summary>The K bits of one message, each 0 or 1. Without it, the messages are random.</summary>
    public IReadOnlyList<byte>? Message { get; init; }

    /// <summary>How many random messages.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Names the random messages.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static EncodeRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress = null)
    {
        TurboCode code = CodeSource.Read(options, results, progress);
        options.AtMostOne("message", "ones", "count");
        options.AtMostOne("message", "ones", "seed");
        return new EncodeRequest(code)
        {
            Message = options.Integers("ones") is int[] ones
                ? code.MessageWith(ones)
                : options.Object("message", text => MessageText.Bits(text, code.K)),
            Seed = options.Whole("seed") ?? 1,
            Count = options.Integer("count", 1, Math.Max(1, MostBits / code.N)) ?? 1,
        };
    }
}
