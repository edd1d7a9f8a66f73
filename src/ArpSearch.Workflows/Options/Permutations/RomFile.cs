using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Options;

/// <summary>The ROM images that declare their form: Xilinx's .coe, Intel's .mif, and Intel HEX.</summary>
internal static partial class RomFile
{
    private const int MostWords = 4 * Limits.MaxLength;

    /// <summary>Null if the text is none of them.</summary>
    public static WordList[]? Read(string text, string path)
    {
        try
        {
            if (text.Contains("_vector", StringComparison.OrdinalIgnoreCase) && CoeVector().IsMatch(text))
                return [Coe(CoeComment().Replace(text, ""))];
            if (MifContent().IsMatch(text))
                return [Mif(MifComment().Replace(text, match => new string('\n', match.ValueSpan.Count('\n'))))];
            return text.AsSpan().TrimStart().StartsWith(':') ? IntelHex(text) : null;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"'{path}': {error.Message}");
        }
    }

    private static WordList Coe(string text)
    {
        Match start = CoeVector().Match(text);
        string body = text[(start.Index + start.Length)..].Split(';')[0];
        int line = 1 + text.AsSpan(0, start.Index + start.Length).Count('\n');
        IEnumerable<(string, int)> words = body.Split('\n')
            .SelectMany((row, index) => ValueText.Items(row).Select(word => (word, line + index)));
        return new WordList([.. words]) { Radix = Radix(Setting(text, "radix") ?? "10") };
    }

    /// <summary>
    /// Entries are "address : words;" or "[first..last] : words;", and a later one overrules an earlier.
    /// </summary>
    private static WordList Mif(string text)
    {
        Match start = MifContent().Match(text);
        int addressRadix = Radix(Setting(text, "address_radix") ?? "hex");
        int line = 1 + text.AsSpan(0, start.Index + start.Length).Count('\n');
        SortedDictionary<int, (string, int)> memory = [];
        long written = 0;
        foreach (string entry in text[(start.Index + start.Length)..].Split(';'))
        {
            line += entry.Count('\n');
            if (entry.Trim().ToUpperInvariant() is "" or "END")
                continue;
            string[] parts = entry.Split(':');
            int?[] range =
            [
                .. parts[0]
                    .Trim()
                    .Trim('[', ']')
                    .Split("..")
                    .Select(address => PermutationReading.Number(address.Trim(), addressRadix)),
            ];
            string[] words = parts.Length == 2 ? ValueText.Items(parts[1]) : [];
            if (words.Length == 0 || range is not ([< MostWords] or [< MostWords, < MostWords]))
            {
                throw new InvalidInputException(
                    $"Line {line} is not 'address : value;' with an address below {MostWords}."
                );
            }
            int count = range.Length == 2 ? range[1]!.Value - range[0]!.Value + 1 : words.Length;
            written += Math.Max(0, count);
            if (written > 4 * MostWords)
                throw new InvalidInputException($"It writes more than {4 * MostWords} words.");
            for (int i = 0; i < count; i++)
                memory[range[0]!.Value + i] = (words[i % words.Length], line);
        }

        CheckUnbroken(memory.Keys);
        return new WordList([.. memory.Values]) { Radix = Radix(Setting(text, "data_radix") ?? "hex") };
    }

    /// <summary>FPGA tools write one word a record. Others write bytes, whose grouping the file does not say.</summary>
    private static WordList[] IntelHex(string text)
    {
        (int Address, byte[] Data, int Line)[] records = [.. DataRecords(text)];
        if (records.Length > 1 && records[0].Data.Length > 1 && records[1].Address == records[0].Address + 1)
        {
            CheckUnbroken(records.Select(record => record.Address));
            return
            [
                new WordList([.. records.Select(record => (Convert.ToHexString(record.Data), record.Line))])
                {
                    Radix = 16,
                },
            ];
        }

        CheckUnbroken(records.SelectMany(record => Enumerable.Range(record.Address, record.Data.Length)));
        (byte Value, int Line)[] bytes =
        [
            .. records.SelectMany(record => record.Data.Select(value => (value, record.Line))),
        ];
        WordList Grouped(int width, bool lowFirst)
        {
            string Word(IEnumerable<byte> word) => Convert.ToHexString([.. lowFirst ? word.Reverse() : word]);
            return new WordList([
                .. bytes.Chunk(width).Select(word => (Word(word.Select(part => part.Value)), word[0].Line)),
            ])
            {
                Radix = 16,
                Assumption = $"words of {8 * width} bits are read, {(lowFirst ? "low" : "high")} byte first",
            };
        }

        return [Grouped(2, false), Grouped(2, true), Grouped(1, false), Grouped(4, false), Grouped(4, true)];
    }

    private static IEnumerable<(int Address, byte[] Data, int Line)> DataRecords(string text)
    {
        int page = 0;
        foreach (
            (int index, string line) in text.Split('\n', StringSplitOptions.TrimEntries)
                .Index()
                .Where(entry => entry.Item.Length > 0)
        )
        {
            byte[] record = HexRecord().IsMatch(line) ? Convert.FromHexString(line.AsSpan(1)) : [];
            if (record.Length < 5 || record.Length != record[0] + 5 || record.Sum(value => value) % 256 != 0)
            {
                throw new InvalidInputException(
                    $"Line {index + 1} is no Intel HEX record, or its length or checksum is wrong."
                );
            }
            byte[] data = record[4..^1];
            if (record[3] == 0)
                yield return (page + (record[1] << 8) + record[2], data, index + 1);
            else if (record[3] is 2 or 4 && data is [byte high, byte low])
                page = (((high & 0x3F) << 8) + low) << (record[3] == 2 ? 4 : 16);
        }
    }

    private static void CheckUnbroken(IEnumerable<int> addresses)
    {
        int? expected = null;
        foreach (int address in addresses)
        {
            if (address != (expected ?? address))
                throw new InvalidInputException($"It has no value at address {expected}. Give every word, in order.");
            expected = address + 1;
        }
    }

    private static string? Setting(string text, string name) =>
        RadixSetting()
            .Matches(text)
            .FirstOrDefault(match => match.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.Groups[2]
            .Value;

    private static int Radix(string name) =>
        name.ToUpperInvariant() switch
        {
            "2" or "BIN" => 2,
            "8" or "OCT" => 8,
            "10" or "DEC" or "UNS" => 10,
            "16" or "HEX" => 16,
            _ => throw new InvalidInputException($"The radix {ValueText.Shortened(name)} is none of 2, 8, 10 and 16."),
        };

    [GeneratedRegex(@"(?i)((?:address_|data_)?radix)\s*=\s*(\w+)")]
    private static partial Regex RadixSetting();

    [GeneratedRegex(@"(?i)memory_initialization_vector\s*=")]
    private static partial Regex CoeVector();

    [GeneratedRegex(@"(?m)^[ \t]*;.*")]
    private static partial Regex CoeComment();

    [GeneratedRegex(@"(?i)\bCONTENT\s+BEGIN\b")]
    private static partial Regex MifContent();

    [GeneratedRegex("--.*|%[^%]*%")]
    private static partial Regex MifComment();

    [GeneratedRegex("^:(?:[0-9a-fA-F]{2})+$")]
    private static partial Regex HexRecord();
}
