using ArpSearch.Codes;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>Columns that follow from the code. Where they disagree with it, the row means another code.</summary>
internal static class StatedSizes
{
    /// <summary>An N below K is no length of this code; most often it numbers the rows.</summary>
    public static TableRow WithoutRowNumber(TableRow row) =>
        TableRow.OrNothing(() => row.Fields.Integer("n") < row.Fields.Integer("k"))
            ? row.With("n", null, "The column N is below K, so it is not read as a length.")
            : row;

    public static void Check(NamedOptions fields, TurboCode code)
    {
        // Authors write N for the codeword's length, with or without the tail, and for the interleaver's.
        int withoutTail = code.SentBits.Count(bit => bit < code.Mother.SizeWithoutTail);
        if (fields.Integer("n") is int n && n != code.N && n != withoutTail && n != code.Interleaver.Length)
        {
            throw new InvalidInputException(
                $"column N: the code sends {code.N} bits, not {n}. Give its masks, or head the column 'length' "
                    + "for rate matching, or 'note' if it is something else."
            );
        }
    }
}
