using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ArpSearch.Workflows.Options;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace ArpSearch.Workflows.Tables;

/// <summary>The rows of every sheet of an xlsx or xls workbook.</summary>
internal static class WorkbookLines
{
    private const long MostUnpackedBytes = 256 << 20;
    private const int MostColumns = 256;

    public static bool IsWorkbook(byte[] bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Line> Read(byte[] bytes, string name)
    {
        try
        {
            if (bytes[0] == 'P')
            {
                using var archive = new ZipArchive(new MemoryStream(bytes));
                if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                {
                    throw new InvalidInputException(
                        $"'{name}' unpacks to more than {MostUnpackedBytes >> 20} MB, the limit for workbooks. "
                            + "Keep only the table."
                    );
                }
            }

            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var lines = new List<Line>();
            do
            {
                for (int row = 1; reader.Read(); row++)
                {
                    string[] cells =
                    [
                        .. Enumerable
                            .Range(0, Math.Min(reader.FieldCount, MostColumns))
                            .Select(column => Text(reader, column)),
                    ];
                    IEnumerable<int> beyond = Enumerable.Range(0, reader.FieldCount).Skip(MostColumns);
                    if (!beyond.All(reader.IsDBNull))
                    {
                        throw new InvalidInputException(
                            $"Row {row} of '{name}' has cells beyond column {MostColumns}. Keep only the table."
                        );
                    }

                    if (cells.Any(cell => cell.Length > 0))
                        lines.Add(new Line(row, cells));
                }
            } while (reader.NextResult());
            return lines.Count > 0 ? lines : throw new InvalidDataException("it has no cells");
        }
        catch (Exception error)
            when (error
                    is ExcelReaderException
                        or InvalidDataException
                        or XmlException
                        or IOException
                        or FormatException
                        or ArgumentException
                        or OverflowException
                        or InvalidOperationException
                        or NotSupportedException
                        or IndexOutOfRangeException
            )
        {
            throw new InvalidInputException(
                $"'{name}' is not a readable workbook ({error.Message}). Save it again as xlsx or CSV; from Word, "
                    + "paste the table into a text file."
            );
        }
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
