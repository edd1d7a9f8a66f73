using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch.Interleavers;

/// <summary>The almost regular permutation π(i) = (P·i + S[i mod Q]) mod K.</summary>
[JsonConverter(typeof(Converter))]
public sealed class ArpInterleaver : Interleaver
{
    /// <summary>Builds the interleaver. Q is the number of values in <paramref name="s"/>.</summary>
    /// <exception cref="InvalidInputException">The parameters give no bijection.</exception>
    public ArpInterleaver(int k, int p, IReadOnlyList<int> s)
        : base(Permutation(k, p, s))
    {
        P = Arithmetic.Mod(p, k);
        S = [.. s.Select(shift => Arithmetic.Mod(shift, k))];
    }

    /// <summary>The step of the underlying regular permutation, from 1 to K−1.</summary>
    public int P { get; }

    /// <summary>The shift of each layer, from 0 to K−1.</summary>
    public IReadOnlyList<int> S { get; }

    /// <summary>The number of layers.</summary>
    public int Q => S.Count;

    internal override string Describe() => $"arp {Length} {P} {string.Join(',', S)}";

    private static int[] Permutation(int k, int p, IReadOnlyList<int> s)
    {
        Limits.CheckLength(k);
        Limits.CheckPeriod("Q", s.Count, k);
        CheckCoprime(k, p);
        CheckLayers(p, s);
        int[] permutation = new int[k];
        for (int i = 0; i < k; i++)
            permutation[i] = Arithmetic.Mod(((long)p * i) + s[i % s.Count], k);
        return permutation;
    }

    internal static void CheckCoprime(int k, int p)
    {
        if (Arithmetic.Gcd(p, k) == 1)
            return;
        string nearest = Arithmetic.Nearest(Arithmetic.Mod(p, k), 1, k - 1, other => Arithmetic.Gcd(other, k) == 1);
        throw new InvalidInputException(
            $"P = {p} shares the factor {Arithmetic.Gcd(p, k)} with K = {k}; they must be coprime. "
                + $"The nearest that are: P = {nearest}."
        );
    }

    private static void CheckLayers(int p, IReadOnlyList<int> s)
    {
        int q = s.Count;
        ILookup<int, int> layers = Enumerable.Range(0, q).ToLookup(l => Arithmetic.Mod(((long)p * l) + s[l], q));
        if (layers.Count == q)
            return;
        IEnumerable<string> collisions = layers.Where(group => group.Count() > 1).Select(Collision);
        IEnumerable<int> unused = Enumerable.Range(0, q).Where(residue => !layers.Contains(residue));
        throw new InvalidInputException(
            $"S gives no bijection: {string.Join("; ", collisions)}. The values (P·l + S[l]) mod Q must all differ; "
                + $"change a shift so that it gives {string.Join(" or ", unused)}."
        );

        string Collision(IGrouping<int, int> group)
        {
            string shifts = string.Join(", ", group.Select(l => $"S[{l}] = {s[l]}"));
            return $"layers {string.Join(" and ", group)} collide ({shifts} give {group.Key})";
        }
    }

    private sealed record Parameters(int Length, int P, IReadOnlyList<int> S);

    private sealed class Converter : JsonConverter<ArpInterleaver>
    {
        public override ArpInterleaver? Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            JsonSerializer.Deserialize<Parameters>(ref reader, options) is { } arp
                ? new(arp.Length, arp.P, arp.S)
                : null;

        public override void Write(Utf8JsonWriter writer, ArpInterleaver value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new Parameters(value.Length, value.P, value.S), options);
    }
}
