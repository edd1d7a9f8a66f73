using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Checks that a table's rows are codes, and that what they claim is true.</summary>
/// <param name="Quick">Leaves out the search for the distance. A witness is still weighed.</param>
/// <param name="Threads">Worker threads.</param>
internal sealed record TableVerifier(bool Quick, int Threads)
{
    private const long CheapCountNodes = 3 * ExactEnumeration.NodesPerSecond;

    /// <summary>
    /// The nodes to spend on proving one row's distance. By default few, and more where the row says "exact".
    /// </summary>
    public long? ProofNodes { get; init; }

    /// <summary>
    /// If set, a row's proof has this long and any number of nodes, and counts its words only where that is cheap.
    /// </summary>
    public TimeSpan? ProofTime { get; init; }

    /// <summary>What an earlier look at the row found. Only the proof is then run again.</summary>
    public DistanceEstimate? Known { get; init; }

    /// <summary>
    /// Notes, for rows that share an interleaver, where a lower rate's masks drop a bit that a higher rate sends.
    /// </summary>
    public static IEnumerable<VerifiedRow> WithNesting(IReadOnlyList<VerifiedRow> verdicts)
    {
        var breaks = (
            from verdict in verdicts
            where
                verdict.Design?.Code.Selection is PuncturingPattern { ThirdParity: null }
                && verdict.Design.Code.Swap is null
            group verdict by verdict.Design!.Code.Interleaver.Describe() into family
            let sorted = family.OrderBy(member => member.Design!.Code.N).ToArray()
            from pair in sorted.Zip(sorted.Skip(1))
            where !Nests(pair.First.Design!.Code, pair.Second.Design!.Code)
            select pair
        ).ToLookup(pair => pair.Second, pair => pair.First);
        return verdicts.Select(verdict =>
            verdict with
            {
                Notes =
                [
                    .. verdict.Notes,
                    .. breaks[verdict]
                        .Select(higher =>
                            $"The masks do not nest: they leave out bits that rate {higher.Design!.Code.Rate} (line "
                            + $"{higher.Row.Line}) sends with the same interleaver."
                        ),
                ],
            }
        );
    }

    public VerifiedRow Verify(TableRow row, CancellationToken cancellation)
    {
        List<string> problems = [],
            notes = [.. row.Notes];
        Design? design = null;
        Check(problems, () => design = new Design(row.ToCode()));
        if (design is null)
            return new VerifiedRow(row, null, problems, notes);
        TurboCode code = design.Code;
        NamedOptions fields = row.Fields;
        Check(problems, () => CodeOptions.CheckRate(fields, code));
        if (Decodability.Problem(code) is string undecodable)
            problems.Add(undecodable);
        if (StandardRows.BeyondSignalling(fields, code) is string unsignalled)
            problems.Add(unsignalled);
        problems.AddRange(row.UnreadClaims);
        Check(problems, () => Compare(fields, "span", code.Interleaver.Span()));
        Check(problems, () => Compare(fields, "girth", code.Interleaver.CorrelationGirth()));
        if (!code.Constituent.CanTailBite(code.Interleaver.Length))
        {
            notes.Add(
                $"K = {code.Interleaver.Length} is a multiple of {code.Constituent.CyclePeriod}, "
                    + "so this code cannot tail-bite."
            );
        }

        if (StandardRows.Difference(row, code) is string difference)
            notes.Add(difference);
        if (code.Selection is PuncturingPattern masks && ConstituentSpectrum.IsCatastrophic(code.Constituent, masks))
            notes.Add("The masks are catastrophic for encoder 1 alone.");
        Check(problems, () =>
        {
            var claim = DistanceClaim.Read(fields, code);
            if (claim.HasUnknownStatus)
                notes.Add($"The status '{fields.Text("status")}' is not read: only 'exact' and 'upper bound' are.");
            if (!Quick)
                design = design with { Distance = Measure(code, claim, cancellation) };
            else if (claim.NeedsSearch)
                notes.Add("Its claim of distance has no witness, and was not checked: leave out --quick.");
            if (design.Distance is { } distance && !cancellation.IsCancellationRequested)
                claim.Judge(distance, notes);
        });
        return new VerifiedRow(row, design, problems, notes);
    }

    private static bool Nests(TurboCode higher, TurboCode lower) =>
        IncrementalPuncturing.FirstBreak([(PuncturingPattern)higher.Selection, (PuncturingPattern)lower.Selection])
            is null
        && higher.Constituent.Feedforward.Zip(lower.Constituent.Feedforward).All(pair => pair.First == pair.Second);

    private static void Check(List<string> problems, Action check)
    {
        try
        {
            check();
        }
        catch (InvalidInputException problem)
        {
            problems.Add(problem.Message);
        }
    }

    private static void Compare(NamedOptions fields, string name, int actual)
    {
        if (fields.Integer(name) is int claimed && claimed != actual)
            throw new InvalidInputException($"The {name} is {actual}, not {claimed} as claimed.");
    }

    /// <summary>Double impulse first; the strongest search only if the row claims more than that found.</summary>
    private DistanceEstimate Measure(TurboCode code, DistanceClaim claim, CancellationToken cancellation)
    {
        int[]? witness = claim.Witness?.Select(index => code.MessagePositions[index]).Order().ToArray();
        double seconds = claim.IsExact || claim.AtLeast is not null ? 20 : 0.1;
        var analysis = new DistanceAnalysis(DistanceMethod.Exact)
        {
            Threads = Threads,
            KnownWords = witness is null ? [] : [witness],
            ProofNodes = ProofNodes ?? (long)(seconds * ExactEnumeration.NodesPerSecond),
            Patience = TimeSpan.MaxValue,
        };
        if (ProofTime is TimeSpan time)
            return Prove(code, analysis, time, cancellation);
        if (Known is not null)
        {
            int[] lightest = [.. Known.Witness.Select(index => code.MessagePositions[index])];
            DistanceMethod method = ExactEnumeration.PrefersShortBlock(code)
                ? DistanceMethod.ShortBlock
                : DistanceMethod.LongBlock;
            DistanceEstimate proof = (analysis with { Method = method, KnownWords = [lightest] }).Run(
                code,
                cancellation
            );
            return Known.Tightened(proof) with { CostToFinish = proof.CostToFinish, ProofNodes = proof.ProofNodes };
        }

        DistanceEstimate distance = analysis.Run(code, cancellation);
        return claim.GoesBeyond(distance)
            ? distance.Tightened((analysis with { Method = DistanceMethod.Combined }).Run(code, cancellation))
            : distance;
    }

    private static DistanceEstimate Prove(
        TurboCode code,
        DistanceAnalysis analysis,
        TimeSpan time,
        CancellationToken cancellation
    )
    {
        using CancellationTokenSource limit = Deadline.After(time, cancellation);
        analysis = analysis with { ProofNodes = long.MaxValue, CountNodes = CheapCountNodes, Patience = time };
        return analysis.Run(code, limit.Token);
    }
}
