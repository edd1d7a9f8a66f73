using System.Globalization;
using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>The ROM images that declare their form: Xilinx's .coe, Intel's .mif, and Intel HEX.</summary>
internal static partial class RomFile
{
    private const int MostWords = 4 * Limits.MaxLength;

    /// <summary>Null if the text is none of them.</summary>
    public static WordList[]? Read(string text)
    {
        if (text.AsSpan().TrimStart().StartsWith(':'))
            return IntelHex(text);
        if (Content().Match(text) is not { Success: true } start)
            return null;
        bool isCoe = start.Groups["coe"].Success;
        static string LineEnds(Match comment) => new('\n', comment.ValueSpan.Count('\n'));
        text = (isCoe ? CoeComment() : MifComment()).Replace(text, LineEnds);
        string[] parts = Content().Split(text, 2);
        (string settings, string content) = (parts[0], parts[^1]);
        int line = 1 + text.AsSpan(..^content.Length).Count('\n');
        return isCoe
            ? [new([.. Coe(content, line)], Radix(settings, "memory_initialization_radix", "10"))]
            : [new(Mif(content, line, Radix(settings, "address_radix", "16")), Radix(settings, "data_radix", "16"))];
    }

    private static IEnumerable<Word> Coe(string content, int line) =>
        from row in content.Split(';')[0].Split('\n').Index()
        from word in ValueText.Items(row.Item)
        select new Word(word, line + row.Index);

    /// <summary>Entries are "address : words;" or "[first..last] : words;". A later one overrules an earlier.</summary>
    private static Word[] Mif(string content, int line, NumberStyles addressRadix)
    {
        int Address(Capture address) => PermutationReading.Number(address.Value, addressRadix) ?? MostWords;
        SortedDictionary<int, Word> memory = [];
        long written = 0;
        foreach (string entry in content.Split(';'))
        {
            line += entry.Count('\n');
            if (entry.Trim().ToUpperInvariant() is "" or "END")
                continue;
            Match parts = MifEntry().Match(entry);
            int[] range = [.. parts.Groups["address"].Captures.Select(Address)];
            string[] words = ValueText.Items(parts.Groups["words"].Value);
            int count = range is [int first, int last] ? last - first + 1 : words.Length;
            written += count;
            if (words.Length == 0 || count < 1 || range.Max() >= MostWords || written > 4 * MostWords)
                throw new InvalidInputException($"Line {line} is not 'address : value;' within {MostWords} words.");
            for (int i = 0; i < count; i++)
                memory[range[0] + i] = new Word(words[i % words.Length], line);
        }

        CheckUnbroken(memory.Keys);
        return [.. memory.Values];
    }

    /// <summary>FPGA tools write one word a record. Others write bytes, whose grouping the file does not say.</summary>
    private static WordList[] IntelHex(string text)
    {
        (int Address, byte[] Data, int Line)[] records = [.. DataRecords(text)];
        bool countsWords = records is [{ Data.Length: > 1 } one, var two, ..] && two.Address == one.Address + 1;
        CheckUnbroken(records.SelectMany(part => Enumerable.Range(part.Address, countsWords ? 1 : part.Data.Length)));
        Word[] bytes =
        [
            .. records.SelectMany(record => record.Data, (record, data) => new Word($"{data:X2}", record.Line)),
        ];
        WordList Grouped(int width, bool lowFirst)
        {
            Word Joined(Word[] parts) =>
                new(string.Concat((lowFirst ? parts.Reverse() : parts).Select(part => part.Text)), parts[0].Line);
            string assumed = $"words of {8 * width} bits are read, {(lowFirst ? "low" : "high")} byte first";
            return new([.. bytes.Chunk(width).Select(Joined)], NumberStyles.HexNumber, assumed);
        }

        return countsWords
            ? [Grouped(records[0].Data.Length, false)]
            : [Grouped(2, false), Grouped(2, true), Grouped(1, false), Grouped(4, false), Grouped(4, true)];
    }

    private static IEnumerable<(int Address, byte[] Data, int Line)> DataRecords(string text)
    {
        int page = 0;
        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries);
        foreach ((int index, string line) in lines.Index().Where(line => line.Item.Length > 0))
        {
            byte[] record = HexRecord().IsMatch(line) ? Convert.FromHexString(line.AsSpan(1)) : [];
            if (record.Length < 5 || record.Length != record[0] + 5 || record.Sum(value => value) % 256 != 0)
                throw new InvalidInputException($"Line {index + 1} is no Intel HEX record, or its checksum is wrong.");
            if (record[3] == 0)
                yield return (page + (record[1] << 8) + record[2], record[4..^1], index + 1);
            else if (record is [_, _, _, 2 or 4, byte high, byte low, _])
                page = (((high & 0x3F) << 8) + low) << (record[3] == 2 ? 4 : 16);
        }
    }

    private static void CheckUnbroken(IEnumerable<int> addresses)
    {
        foreach ((int before, _) in addresses.Zip(addresses.Skip(1)).Where(pair => pair.Second != pair.First + 1))
            throw new InvalidInputException($"It has no value at address {before + 1}. Give every word, in order.");
    }

    private static NumberStyles Radix(string settings, string name, string usual)
    {
        bool IsNamed(Match setting) => setting.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase);
        string radix = Setting().Matches(settings).FirstOrDefault(IsNamed)?.Groups[2].Value ?? usual;
        return PermutationReading.Radix(radix)
            ?? throw new InvalidInputException($"The radix {ValueText.Shortened(radix)} is none of 2, 10 and 16.");
    }

    [GeneratedRegex(@"\b(\w+)\s*=\s*(\w+)")]
    private static partial Regex Setting();

    [GeneratedRegex(@"(?i)(?<coe>memory_initialization_vector)\s*=|\bCONTENT\s+BEGIN\b")]
    private static partial Regex Content();

    [GeneratedRegex(@"(?m)^[ \t]*;.*")]
    private static partial Regex CoeComment();

    [GeneratedRegex("--.*|%[^%]*%")]
    private static partial Regex MifComment();

    [GeneratedRegex(@"^\s*(?:(?<address>\w+)|\[ *(?<address>\w+) *\.\. *(?<address>\w+) *\])\s*:(?<words>[^:]*)$")]
    private static partial Regex MifEntry();

    [GeneratedRegex("^:(?:[0-9a-fA-F]{2})+$")]
    private static partial Regex HexRecord();
}
