using System.Text.RegularExpressions;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>
/// What a row says of its distance. Without a status, the figures are taken as claims of the true values.
/// </summary>
/// <param name="Distance">The distance claimed.</param>
/// <param name="Multiplicity">The codewords claimed at it.</param>
/// <param name="Witness">A message of that weight.</param>
/// <param name="Status">"exact", "upper bound" or nothing.</param>
internal sealed partial record DistanceClaim(int? Distance, long? Multiplicity, int[]? Witness, string? Status)
{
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
        Match distance = Loose().Match(fields.Text("distance") ?? "");
        Match count = Loose().Match(fields.Text("multiplicity") ?? "");
        static int? Part(Match cell, string name) =>
            cell.Groups[name].Success ? ValueText.Integer(cell.Groups[name].Value) : null;
        if (distance.Groups["count"].Success && fields.Has("multiplicity"))
        {
            throw new InvalidInputException(
                $"The distance '{distance}' holds a multiplicity, and the row has another."
            );
        }
        int? leastCount = count.Groups["most"].Success ? null : Part(count, "least");
        var claim = new DistanceClaim(
            distance.Success ? Part(distance, "value") ?? Part(distance, "exact") : fields.Integer("distance"),
            Part(distance, "count") ?? leastCount ?? Part(count, "exact") ?? fields.Whole("multiplicity"),
            fields.Integers("witness"),
            status ?? (leastCount is null ? null : "upperbound")
        )
        {
            // "6 (exact)" vouches for the distance alone, while the status "exact" speaks of the multiplicity too.
            AtLeast = Part(distance, "least") ?? Part(distance, "exact") ?? (Part(distance, "above") + 1),
            AtMost = Part(distance, "most") ?? (Part(distance, "below") - 1),
        };
        if (claim.Distance < 0 || claim.Multiplicity < 1)
            throw new InvalidInputException("A distance below 0 or a multiplicity below 1 is out of range.");
        if (claim.Witness is [])
            throw new InvalidInputException("column witness: give the positions of the message's ones, or nothing.");
        int? weight = claim.Witness is null ? null : fields.Required("witness", _ => code.WeightOf(claim.Witness));
        return (weight ?? claim.Distance) == (claim.Distance ?? weight)
            ? claim
            : throw new InvalidInputException(
                $"The witness {string.Join(' ', claim.Witness!)} encodes to weight {weight}, "
                    + $"not to the distance {claim.Distance} claimed."
            );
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

        if (Distance > found.Upper && !(IsUpperBound && Witness is not null))
            throw new InvalidInputException($"The distance {Distance} is refuted: {witness}.");
        if ((Distance ?? AtMost) > found.Upper)
        {
            string left = Multiplicity is null ? "" : " Its multiplicity was not checked.";
            notes.Add($"The bound of {Distance ?? AtMost} holds, but is not tight: {witness}.{left}");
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

    /// <summary>Claims as people write them: "6 (exact)", "≥5", "14 to 20", or "6/24" with the multiplicity.</summary>
    [GeneratedRegex(
        """
            (?ix)^(?:d_?(?:min|free)?\s?=?\s?)?(?:
                (?<exact>[0-9]{1,9})\s?\(?(?:exact|proven|proved)\)?
              | (?:≥|⩾|>=|at\sleast)\s?(?<least>[0-9]{1,9}) | (?<least>[0-9]{1,9})(?:\+|\s?\(lower\sbound\)|\sor\smore)
              | (?:≤|⩽|<=|at\smost)\s?(?<most>[0-9]{1,9}) | (?<most>[0-9]{1,9})\s?\((?:upper\sbound|ub)\)
              | >\s?(?<above>[0-9]{1,9}) | <\s?(?<below>[0-9]{1,9})
              | (?:between\s)?(?<least>[0-9]{1,9})\s?(?:-|\.\.|…|to|and)\s?(?<most>[0-9]{1,9})
              | (?<value>[0-9]{1,9})\s?(?:/\s?(?<count>[0-9]{1,9})|\((?<count>[0-9]{1,9})\))?
            )$
            """
    )]
    private static partial Regex Loose();
}
