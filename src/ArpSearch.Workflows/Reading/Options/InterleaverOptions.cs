using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Reading;

/// <summary>How a size outside the LTE table is fitted into the next larger one.</summary>
internal enum Sizing
{
    /// <summary>The surplus positions are struck out of the interleaver.</summary>
    Pruning,

    [JsonStringEnumMemberName("filling-1")]
    Filling1,

    [JsonStringEnumMemberName("filling-2")]
    Filling2,

    /// <summary>Fillers after the message, of which only the systematic bits are dropped.</summary>
    FillingAfter,

    /// <summary>The same, spread evenly.</summary>
    FillingSpread,
}

/// <summary>Reads the part of a code's options that gives its size, interleavers and fillers.</summary>
internal static class InterleaverOptions
{
    public static CodeDescription Describe(NamedOptions options, Action<string>? note)
    {
        options.AtMostOne("p", "qpp", "lte", "standard", "permutation", "indices");
        options.AtMostOne("sizing", "fillers");
        options.Need("s", "p");
        options.Need("q", "p");
        options.Need("sizing", "lte");
        options.Need("filling", "fillers");
        options.Need("filler-placement", "fillers");
        return WithThird(options, First(options, note), note);
    }

    private static CodeDescription First(NamedOptions options, Action<string>? note)
    {
        int? fillers = options.Integer("fillers", 0, Limits.MaxLength) is int count and > 0 ? count : null;
        int[]? permutation = options.Integers("indices")
            ?? options.Object("permutation", path =>
                PermutationFile.Read(path, options.Integer("couples") ?? (options.Integer("k") + (fillers ?? 0)), note)
            );
        int k =
            permutation is null || options.Has("k")
                ? options.Required("k", ValueText.Integer, "--k 1504")
                : permutation.Length - (fillers ?? 0);
        var code = new CodeDescription
        {
            K = k,
            Couples = options.Integer("couples"),
            Swap = options.Object("swap", text => Mask.Parse(text.Trim())),
            Fillers = fillers,
            Filling = fillers is null ? null : options.Integer("filling", 1, 2) ?? 1,
            FillerPlacement = options.Choice<FillerPlacement>("filler-placement"),
        };
        if (permutation is not null)
            return code with { Permutation = permutation };
        if (options.Switch("lte"))
            return Lte(code, options.Choice<Sizing>("sizing"));
        if (options.Choice<Standard>("standard") is Standard standard)
            return code with { Standard = standard };
        if (Qpp(options, "qpp") is int[] qpp)
            return code with { Qpp = qpp };
        if (!options.Has("p"))
        {
            throw new InvalidInputException(
                "No interleaver is given: add --p and --s, or --qpp, --standard, --permutation or --design."
            );
        }

        int[] s = options.Required("s", ValueText.Integers, "--s 0,89,528,852");
        if (options.Integer("q") is int q && q != s.Length)
        {
            throw new InvalidInputException(
                $"{options.Place("s")} has {s.Length} values, but Q = {q}. Give one shift for each layer."
            );
        }
        return code with { P = options.Integer("p"), S = s };
    }

    private static CodeDescription WithThird(NamedOptions options, CodeDescription code, Action<string>? note)
    {
        options.AtMostOne("third-p", "third-qpp", "third-permutation", "third-indices");
        options.Need("third-p", "third-s");
        options.Need("third-s", "third-p");
        int length = code.K + (code.Fillers ?? 0);
        return code with
        {
            ThirdP = options.Integer("third-p"),
            ThirdS = options.Integers("third-s"),
            ThirdQpp = Qpp(options, "third-qpp"),
            ThirdPermutation = options.Integers("third-indices")
                ?? options.Object("third-permutation", path => PermutationFile.Read(path, length, note)),
        };
    }

    private static int[]? Qpp(NamedOptions options, string name) =>
        options.Integers(name) switch
        {
            { Length: not 2 } other => throw new InvalidInputException(
                $"{options.Place(name)} has {other.Length} values: give f1,f2, such as 263,480."
            ),
            var pair => pair,
        };

    private static CodeDescription Lte(CodeDescription code, Sizing? sizing)
    {
        int k = code.K;
        QppInterleaver qpp = sizing is null ? LteInterleavers.For(k + (code.Fillers ?? 0)) : LteInterleavers.AtLeast(k);
        if (sizing is null || qpp.Length == k)
            return code with { Qpp = [qpp.F1, qpp.F2] };
        if (sizing == Sizing.Pruning)
            return code with { Permutation = [.. qpp.Forward.Where(position => position < k)] };
        FillerPlacement placement = sizing switch
        {
            Sizing.FillingAfter => FillerPlacement.After,
            Sizing.FillingSpread => FillerPlacement.Spread,
            _ => FillerPlacement.Before,
        };
        return code with
        {
            Qpp = [qpp.F1, qpp.F2],
            Fillers = qpp.Length - k,
            Filling = sizing == Sizing.Filling2 ? 2 : 1,
            FillerPlacement = placement,
        };
    }
}
