using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Formats.Exports;
using ArpSearch.Formats.Options;
using ArpSearch.Search;

namespace ArpSearch.Cli.Commands;

internal static class EncodeCommand
{
    public static Verb Verb { get; } =
        new(
            "encode",
            "Test vectors for someone else's encoder: message, each stream before puncturing, and the bits sent",
            "encode --k 40 --p 11 --s 3,19,31,7 --ones 0,1,4,9",
            [
                .. CodeSource.Options,
                new("message", "BITS", "The K message bits"),
                new("ones", "POSITIONS", "The zero-based positions of the message's ones, as in a witness"),
                new("count", "N", "Random messages instead (default: 1)"),
                new("seed", "N", "Names the random messages (default: 1)"),
                Verb.Db,
            ],
            Run
        );

    private sealed record Vector(
        string Message,
        string Interleaved,
        int[] StartStates,
        string[] Parity1,
        string[] Parity2,
        string? Tail,
        string Codeword,
        int Weight
    );

    private static ExitCode Run(Invocation call)
    {
        TurboCode code = CodeSource.Read(call);
        Vector[] vectors = [.. Messages(call.Fields, code).Select(message => Encode(code, message))];
        string order =
            code.Selection is PuncturingPattern
                ? "The codeword runs step by step: systematic bit, parities of encoder 1, parities of encoder 2, each if its mask sends it; then any tail bits."
                : $"The codeword is in the order of {code.Selection}.";
        return call.Print(
            () => DesignJson.Join(DesignJson.Of(new Design(code)), new { Vectors = vectors }),
            () =>
                $"# Code {code.Id}. {Conventions.Direction(0)}\n# {order}\n"
                + string.Concat(
                    vectors.Select(vector =>
                        "\n"
                        + TextTable.Pairs([
                            ("message", vector.Message),
                            ("interleaved", vector.Interleaved),
                            ("start states", string.Join(' ', vector.StartStates)),
                            .. vector.Parity1.Select(bits => ("parity 1", bits)),
                            .. vector.Parity2.Select(bits => ("parity 2", bits)),
                            .. vector.Tail is null ? [] : ((string, string)[])[("tail", vector.Tail)],
                            ("codeword", vector.Codeword),
                            ("weight", $"{vector.Weight}"),
                        ])
                    )
                )
        );
    }

    private static IEnumerable<byte[]> Messages(Fields fields, TurboCode code)
    {
        fields.AtMostOne("message", "ones", "count");
        fields.AtMostOne("message", "ones", "seed");
        if (fields.Text("message") is string bits)
        {
            return
            [
                [.. string.Concat(Spelling.Items(bits)).Select(digit => (byte)Math.Min(Math.Abs(digit - '0'), 2))],
            ];
        }

        if (fields.Integers("ones") is int[] ones)
            return [code.MessageWith(ones)];
        var random = new RandomStream((ulong)(fields.Whole("seed") ?? 1));
        return Enumerable
            .Range(0, fields.Integer("count", 1, Math.Max(1, 20_000_000 / code.N)) ?? 1)
            .Select(_ => Enumerable.Range(0, code.K).Select(_ => (byte)random.Next(2)).ToArray());
    }

    private static Vector Encode(TurboCode code, byte[] message)
    {
        static string Text(IEnumerable<byte> bits) => string.Concat(bits.Select(bit => (char)('0' + bit)));
        byte[] sent = code.Encode(message),
            bits = TurboEncoder.Encode(code, message);
        MotherCode mother = code.Mother;
        byte[][] inputs = [bits[..mother.Length], [.. code.Interleaver.Forward.Select(position => bits[position])]];
        string[] Parity(int encoder) =>
            [
                .. Enumerable
                    .Range(0, mother.Parities)
                    .Select(j => Text(bits.Skip(mother.Parity(encoder, j, 0)).Take(mother.Length))),
            ];
        return new Vector(
            Text(message),
            Text(inputs[1]),
            [.. inputs.Select(input => TurboEncoder.StartState(code, input))],
            Parity(0),
            Parity(1),
            code.IsTailBiting ? null : Text(mother.TailBits(1 + mother.Parities).Select(bit => bits[bit])),
            Text(sent),
            sent.Count(bit => bit == 1)
        );
    }
}
