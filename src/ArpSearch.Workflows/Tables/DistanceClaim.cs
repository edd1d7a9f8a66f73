using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Workflows.Formatting;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// What a row says of its distance. Without a status, the figures are taken as claims of the true values.
/// </summary>
/// <param name="Distance">The distance claimed.</param>
/// <param name="Multiplicity">The codewords claimed at it.</param>
/// <param name="Witness">A message of that weight.</param>
/// <param name="Status">"exact", "upper bound" or nothing.</param>
internal sealed record DistanceClaim(int? Distance, long? Multiplicity, int[]? Witness, string? Status)
{
    /// <summary>The keys of a row's bounds, which no heading names.</summary>
    public const string AtLeastKey = "least distance",
        AtMostKey = "most distance";

    public int? AtLeast { get; private init; }

    public int? AtMost { get; private init; }

    /// <summary>Whether it claims anything that a witness cannot show.</summary>
    public bool NeedsSearch =>
        AtLeast is not null || (Witness is null && (Distance ?? AtMost ?? Multiplicity) is not null);

    public bool IsExact => Status == "exact";

    public bool HasUnknownStatus => Status is not null && !IsExact && !IsUpperBound;

    /// <summary>Such a row claims only that a word of that weight exists, and at least that many.</summary>
    private bool IsUpperBound => Status == "upperbound";

    /// <summary>Reads the claim, and refuses it if its own witness contradicts it.</summary>
    public static DistanceClaim Read(NamedOptions fields, TurboCode code)
    {
        string? status = fields.Object("status", text => string.Concat(text.Where(char.IsLetter)).ToLowerInvariant());
        var claim = new DistanceClaim(
            fields.Integer("distance"),
            fields.Whole("multiplicity"),
            fields.Integers("witness"),
            status
        )
        {
            AtLeast = fields.Integer(AtLeastKey),
            AtMost = fields.Integer(AtMostKey),
        };
        if (claim.Distance < 0 || claim.Multiplicity < 1)
        {
            throw new InvalidInputException(
                "A distance below 0 or a multiplicity below 1 is out of range. Correct it, or leave it empty."
            );
        }

        if (claim.Witness is [])
        {
            throw new InvalidInputException(
                "column witness: it lists no position. Give the message's ones, or leave it empty."
            );
        }

        if (
            claim.Witness is { } witness
            && fields.Required("witness", _ => code.WeightOf(witness)) is int weight
            && claim.Distance is int claimed
            && weight != claimed
        )
        {
            throw new InvalidInputException(
                $"The witness {string.Join(' ', witness)} encodes to weight {weight}, "
                    + $"not to the distance {claimed} claimed."
            );
        }

        return claim;
    }

    /// <summary>Whether it speaks of words that the search has not found, and might still find.</summary>
    public bool GoesBeyond(DistanceEstimate found) =>
        !found.Spectrum[0].IsExact
        && (
            ((Distance ?? AtMost) < found.Upper && (Distance ?? AtMost) >= found.Lower)
            || AtLeast > found.Lower
            || ((Distance ?? found.Upper) == found.Upper && Multiplicity > found.Spectrum[0].Count)
        );

    /// <summary>Throws if the claim is refuted, or speaks of words that could not be found.</summary>
    public void Judge(DistanceEstimate found, List<string> notes)
    {
        string witness = $"the message with ones at {string.Join(' ', found.Witness)} encodes to weight {found.Upper}";
        if (AtLeast > found.Upper && Distance is null)
            throw new InvalidInputException($"A distance of at least {AtLeast} is refuted: {witness}.");
        if (AtLeast > found.Lower && AtLeast <= found.Upper)
        {
            notes.Add(
                $"No codeword refutes a distance of at least {AtLeast}, but only {ResultText.Distance(found)} is "
                    + "proven. Allow more with --time."
            );
        }
        if (AtMost > found.Upper)
        {
            notes.Add(
                $"The bound of {AtMost} holds, but is not tight: "
                    + $"{witness}.{(Multiplicity is null ? "" : " Its multiplicity was not checked.")}"
            );
            return;
        }

        if (Distance > found.Upper)
        {
            notes.Add(
                IsUpperBound && Witness is not null
                    ? $"The bound of {Distance} holds, but is not tight: "
                        + $"{witness}.{(Multiplicity is null ? "" : " Its multiplicity was not checked.")}"
                    : throw new InvalidInputException($"The distance {Distance} is refuted: {witness}.")
            );
            return;
        }

        if ((Distance ?? AtMost) is int claimed && claimed < found.Upper)
        {
            throw new InvalidInputException(
                claimed < found.Lower
                    ? $"The distance {claimed} is refuted: "
                        + $"exhaustive search finds no codeword below weight {found.Lower}, and {witness}."
                    : $"The distance {claimed} is not confirmed: no codeword below weight {found.Upper} was found "
                        + $"({witness}). Add a witness column, or run analyze --exact."
            );
        }

        SpectrumLine line = found.Spectrum[0];
        if (Multiplicity > line.Count && !line.IsExact && Witness is not null && !IsExact)
        {
            notes.Add(
                $"Only {line.Count} of the {Multiplicity} codewords claimed were found; the search is not exhaustive."
            );
        }
        else if (Multiplicity > line.Count || (Multiplicity < line.Count && !IsUpperBound))
        {
            throw new InvalidInputException(
                $"The multiplicity {Multiplicity} is "
                    + $"{(Multiplicity < line.Count || line.IsExact ? "refuted" : "not confirmed")}: "
                    + $"there are {ResultText.Count(line)} codewords of weight {line.Weight}."
            );
        }

        if (IsExact && !line.IsExact)
        {
            notes.Add(
                $"The row says exact; shown here were only distance {ResultText.Distance(found)} and "
                    + $"{ResultText.Count(line)} codewords. Allow more with --time."
            );
        }
    }
}
