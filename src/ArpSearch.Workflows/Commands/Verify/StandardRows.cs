using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>The standards' own rows, and how a user's differ from them.</summary>
internal static class StandardRows
{
    /// <summary>The rows that a request asks for: a file's, or else those of its standard.</summary>
    public static Table Of(VerifyRequest request)
    {
        string? name = request.Standard is Standard standard ? Names.Of(standard) : null;
        if (request.Table.Length > 0)
        {
            Table table = TableReader.Read(request.Table, request.Columns);
            TableRow[] rows =
            [
                .. table.Rows.Where(row => HasSize(row, request.K)).Select(row => Completed(row, name, request.Rate)),
            ];
            return rows.Length > 0 || request.K is null
                ? table with
                {
                    Rows = rows,
                }
                : throw new InvalidInputException(
                    $"'{request.Table}' has no row with K = {request.K}. Change K, or leave it out."
                );
        }

        if (request.Standard is not Standard named)
            throw new InvalidInputException("There is nothing to verify: name a table, or give --standard.");
        TableRow Row(int k, int index)
        {
            StandardCodes.For(named, k, request.Rate ?? new CodeRate(1, 3));
            NamedOptions fields = NamedOptions.None.With(
                ("standard", name),
                ("k", $"{k}"),
                ("rate", request.Rate?.ToString())
            );
            return new TableRow(index + 1, fields.Values);
        }

        return new Table([.. (request.K is int only ? [only] : Sizes(named)).Select(Row)], []);
    }

    /// <summary>A mistyped parameter often leaves a valid interleaver.</summary>
    public static string? Difference(TableRow row, TurboCode code) =>
        code.Swap is null
            ? FromLte(code.Interleaver)
            : FromDuoBinary(row.Fields, code.Interleaver, code.Constituent.States);

    /// <summary>A row in the form of DVB-RCS2, or under its name, is of use only if a network can signal it.</summary>
    public static string? BeyondSignalling(NamedOptions fields, TurboCode code)
    {
        var form = StandardForm.For(code.Constituent.States);
        string? beyond =
            fields.Integers("parameters") is { } parameters ? form.BeyondFields(parameters)
            : fields.Choice<Standard>("standard") == Standard.DvbRcs2 && form.Parameters(code.Interleaver) is null
                ? "this interleaver"
            : null;
        return beyond is null ? null : $"DVB-RCS2 cannot signal {beyond}: {StandardForm.SignalledRanges}.";
    }

    private static bool HasSize(TableRow row, int? k) =>
        k is null || (TableRow.OrNothing(() => row.Fields.Integer("k")) ?? k) == k;

    /// <summary>Only a duo-binary row leaves its standard and rate open.</summary>
    private static TableRow Completed(TableRow row, string? standard, CodeRate? rate)
    {
        if (!row.Fields.Has("couples"))
        {
            bool asksCouples =
                standard is not null && DuoBinaryStandard.Of(Names.Parse<Standard>(standard, "standard")) is not null;
            return asksCouples
                    ? row.Failing(
                        $"The row is a binary code, and {standard} is duo-binary. "
                            + "Head its size 'couples', or leave the standard out."
                    )
                : rate is null ? row
                : row.Noting($"The rate {rate} is not applied: the row is a binary code, with its own.");
        }

        bool hasRate = row.Fields.Has("rate") || row.Fields.Has("masks") || row.Fields.Has("parity");
        return row.With("standard", row.Fields.Text("standard") ?? standard)
            .With("rate", hasRate ? row.Fields.Text("rate") : rate?.ToString());
    }

    private static IEnumerable<int> Sizes(Standard standard) =>
        standard switch
        {
            Standard.Lte => LteInterleavers.Sizes.Where(size => size <= LteInterleavers.LargestStandardSize),
            _ => DuoBinaryStandard.Of(standard)?.Table.Keys.Select(couples => 2 * couples)
                ?? throw new InvalidInputException(
                    $"{Names.Of(standard)} has no table of parameters. Give the size with --k."
                ),
        };

    /// <summary>Only a row in the standard's form, or under its name, is taken to mean the standard's.</summary>
    private static string? FromDuoBinary(NamedOptions fields, Interleaver own, int states)
    {
        var named = DuoBinaryStandard.Of(fields.Choice<Standard>("standard"));
        DuoBinaryStandard[] meant = named is null
            ? [.. DuoBinaryStandard.All.Where(standard => fields.Has("parameters") && standard.Form.States == states)]
            : [named];
        DuoBinaryStandard[] listing = [.. meant.Where(standard => standard.Table.ContainsKey(own.Length))];
        if (listing.Length == 0)
            return named is null ? null : $"{named.Title} has no block of {own.Length} couples.";
        if (listing.Any(standard => standard.Interleaver(2 * own.Length).Forward.SequenceEqual(own.Forward)))
            return null;
        IEnumerable<string> rows = listing.Select(standard =>
            $"{standard.Title}'s ({string.Join(", ", standard.Form.ParameterNames())} = "
            + $"{string.Join(", ", standard.Table[own.Length])})"
        );
        return $"The row differs from {string.Join(" and from ", rows)} for {own.Length} couples.";
    }

    private static string? FromLte(Interleaver interleaver)
    {
        if (
            interleaver is not QppInterleaver { Length: <= LteInterleavers.LargestStandardSize } own
            || !LteInterleavers.Sizes.Contains(own.Length)
        )
        {
            return null;
        }

        QppInterleaver standard = LteInterleavers.For(own.Length);
        string same = own.Forward.SequenceEqual(standard.Forward) ? ", which give the same permutation" : "";
        return (own.F1, own.F2) == (standard.F1, standard.F2)
            ? null
            : $"The row differs from LTE's for K = {own.Length}: that has f1 = {standard.F1} and f2 = "
                + $"{standard.F2}{same}.";
    }
}
