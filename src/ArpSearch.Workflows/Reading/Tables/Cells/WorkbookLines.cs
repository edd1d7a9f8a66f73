using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ArpSearch.Workflows.Reading;

/// <summary>The rows of every sheet of an xlsx or xls workbook.</summary>
internal static class WorkbookLines
{
    private const long MostUnpackedBytes = 256 << 20;
    private const int MostColumns = 256;

    // ExcelDataReader does not start without the code pages of old workbooks.
    static WorkbookLines() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsWorkbook(byte[] bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Line> Read(byte[] bytes, string name)
    {
        try
        {
            return [.. Rows(bytes)];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A damaged workbook makes the library throw exceptions of many kinds.
            throw new InvalidInputException(
                $"'{name}' is not a readable workbook ({error.Message}). Save only the table as xlsx or CSV; "
                    + "from Word, paste it into a text file."
            );
        }
    }

    private static IEnumerable<Line> Rows(byte[] bytes)
    {
        using ZipArchive? archive = bytes[0] == 'P' ? new ZipArchive(new MemoryStream(bytes)) : null;
        if (archive?.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
            throw new InvalidDataException($"it unpacks to more than {MostUnpackedBytes >> 20} MB");
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        if (reader.ResultsCount == 0)
            throw new InvalidDataException("it has no sheet");
        do
        {
            for (int row = 1; reader.Read(); row++)
            {
                IEnumerable<int> columns = Enumerable.Range(0, reader.FieldCount);
                if (!columns.Skip(MostColumns).All(reader.IsDBNull))
                    throw new InvalidDataException($"row {row} has cells beyond column {MostColumns}");
                if (!columns.All(reader.IsDBNull))
                    yield return new Line(row, [.. columns.Take(MostColumns).Select(column => Text(reader, column))]);
            }
        } while (reader.NextResult());
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),

            // A format of zeros shows the leading zeros that the number itself has lost.
            double number when number % 1 == 0 && Math.Abs(number) < 1e28 => ((decimal)number).ToString(
                reader.GetNumberFormatString(column) is ['0', ..] format && format.All(c => c == '0') ? format : "0",
                CultureInfo.InvariantCulture
            ),
            object value => ValueText.Plain(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        };
}
