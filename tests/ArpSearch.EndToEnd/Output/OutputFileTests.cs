using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>What a command may write over, and how.</summary>
public class OutputFileTests : Workspace
{
    private const string Table = "K,P,S\n40,11,3 19 31 7\n",
        Export = $"export {Published40} --format indices";

    public OutputFileTests() => Write("t.csv", Table);

    private string Indices => Run(Export).Out;

    [Theory]
    [InlineData("true", "./t.csv")]
    [InlineData("mkdir sub", "sub/../t.csv")]
    [InlineData("ln -s t.csv a; ln -s a b", "b")]
    [InlineData("ln t.csv hard", "hard")]
    [InlineData("ln -s . here", "here/here/t.csv")]
    [InlineData("mkdir -p a/b; ln -s a/b deep; ln -s ../../t.csv a/b/up", "deep/up")]
    [InlineData("exec 5>>t.csv", "/dev/fd/5")]
    public void AnInputIsRecognisedByAnyPath(string setUp, string output)
    {
        (int code, _, string error) = RunScript($"{setUp}; \"$@\" export --table t.csv:2 --output {output}");
        Assert.Equal(2, code);
        Assert.Contains("is the input 't.csv'", error);
        Assert.Equal(Table, File.ReadAllText(PathOf("t.csv")));
    }

    [Theory]
    [InlineData("export --table @t.csv --output @t.csv")]
    [InlineData("export --permutation @pi.txt --output @pi.txt")]
    [InlineData("compare @t.csv:2 --output @t.csv")]
    [InlineData("compare --table @t.csv --output @t.csv")]
    [InlineData("compare --permutation @pi.txt --output @pi.txt")]
    [InlineData($"compare {Published40} --baseline @t.csv:2 --output @t.csv")]
    [InlineData("scoreboard @t.csv --found @t.csv")]
    public void NoCommandWritesOverAnInput(string command)
    {
        Write("pi.txt", Indices);
        (int code, string output, string error) = Run(command);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains("is the input", Assert.Single(error.TrimEnd().Split('\n')));
        Assert.Equal((Table, Indices), (File.ReadAllText(PathOf("t.csv")), File.ReadAllText(PathOf("pi.txt"))));
    }

    [Theory]
    [InlineData("export --output @soft")]
    [InlineData("export --output @hard")]
    [InlineData("export --output @arpsearch.db-journal")]
    [InlineData("export --output @arpsearch.db-wal")]
    [InlineData("export --output @arpsearch.db-journal --db @soft")]
    [InlineData("export --output @dangling")]
    [InlineData($"{Export} --output @arpsearch.db-journal --db @other.db")]
    [InlineData($"{Export} --output @other.db --db @other.db")]
    [InlineData("report --stored-only --output @r.html --svg @arpsearch.db-journal")]
    [InlineData("scoreboard @t.csv --found @hard")]
    public void NoCommandWritesOverADatabaseOrItsJournal(string command)
    {
        Json($"analyze {Published40} --time 0.01s");
        RunScript("ln -s arpsearch.db soft; ln arpsearch.db hard; ln -s arpsearch.db-journal dangling");
        (byte[] before, string[] files) = (File.ReadAllBytes(PathOf("arpsearch.db")), Files());
        (int code, _, string error) = Run(command);
        Assert.Equal(2, code);
        Assert.Matches("is (a|the) database", error);
        Assert.Equal(before, File.ReadAllBytes(PathOf("arpsearch.db")));
        Assert.Equal(files, Files());
    }

    [Fact]
    public void AJournalNeverTakesThePlaceOfAnInput()
    {
        Write("night-journal", Table);
        Assert.Contains("the database's journal", Run("analyze --table @night-journal --db @night").Error);
        Assert.Equal(Table, File.ReadAllText(PathOf("night-journal")));
    }

    [Fact]
    public void APlotReplacesNeitherAnInputNorThePage()
    {
        const string Compare = "compare @t.csv --baseline none --target-bler 0.1 --errors 10 --svg @plots";
        Directory.CreateDirectory(PathOf("plots"));
        Assert.Contains("written twice", Run($"{Compare} --output @plots/k40-n120-compare.svg").Error);
        File.CreateSymbolicLink(PathOf("plots/k40-n120-compare.svg"), "../t.csv");
        Assert.Contains("is the input", Run($"{Compare} --output @page.html").Error);
        Assert.Equal(Table, File.ReadAllText(PathOf("t.csv")));
        Assert.False(File.Exists(PathOf("page.html")));
    }

    [Theory]
    [InlineData("--svg @t.csv/plots", "is not a folder")]
    [InlineData("--output @loop", "form a loop")]
    public void AnImpossibleOutputIsRefusedBeforeTheWork(string option, string message)
    {
        File.CreateSymbolicLink(PathOf("loop"), "loop");
        (int code, string output, string error) = Run($"compare {Published40} {option}");
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(message, error);
    }

    [Fact]
    public void AFileIsReplacedWholeAndKeepsItsLinkAndMode()
    {
        RunScript("echo old >real; chmod 640 real; ln -s real link");
        string[] files = Files();
        using FileStream old = File.Open(PathOf("real"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var reader = new StreamReader(old);
        Json($"{Export} --output @link");
        Assert.Equal("old\n", reader.ReadToEnd());
        Assert.Equal(Indices, File.ReadAllText(PathOf("real")));
        Assert.Equal("real", new FileInfo(PathOf("link")).LinkTarget);
        Assert.StartsWith("-rw-r-----", RunScript("ls -l real").Out);
        Assert.Equal(files, Files());
    }

    [Fact]
    public void AWriteThatRunsOutOfRoomLeavesTheOldFile()
    {
        // A limit on file size stands in for a full disk. It would also hit the runtime's own mapping of code.
        const string Limit = "export DOTNET_EnableWriteXorExecute=0; trap '' XFSZ; ulimit -f 4";
        (int code, _, string error) = RunScript($"{Limit}; \"$@\" export --k 6144 --lte --format c --output t.csv");
        Assert.Equal(2, code);
        Assert.Contains("'t.csv' cannot be written", error);
        Assert.Equal(Table, File.ReadAllText(Assert.Single(Files())));
    }

    [Theory]
    [InlineData("\"$@\" /dev/stdout", "")]
    [InlineData("echo kept >out; \"$@\" /dev/stdout >>out; cat out", "kept\n")]
    [InlineData("\"$@\" /dev/fd/5 5>&1 >/dev/null", "")]
    [InlineData("mkfifo pipe; cat pipe & \"$@\" pipe >/dev/null; wait; test -p pipe", "")]
    [InlineData("ln -s new link; \"$@\" link >/dev/null; test -L link && cat new", "")]
    public void PipesDescriptorsAndLinksAreWrittenThrough(string script, string earlier)
    {
        (int code, string output, _) = RunScript($"set -- \"$@\" {Export} --output; {script}");
        Assert.Equal((0, earlier + Indices), (code, output));
    }

    [Theory]
    [InlineData($"{Published40} --parity 1010", "--pct-pattern\n1111,1010,1010\n")]
    [InlineData("--k 40 --lte --rate 1/2", "")]
    public void TheOptionsForAff3ctCanBePastedIntoAShell(string code, string pattern)
    {
        string file = PathOf("it's a $file.txt");
        (_, string output, string notes) = Run($"export {code} --format aff3ct --json --output", file);
        string options = notes.TrimEnd().Split("note: for AFF3CT: ")[1];
        Assert.Equal(
            $"-C\nTURBO\n-K\n40\n--itl-type\nUSER\n--itl-path\n{file}\n--enc-sub-poly\n{{013,015}}\n{pattern}",
            RunScript($"printf '%s\\n' {options}").Out
        );
        Assert.Equal(options, (string)JsonNode.Parse(output)["aff3ctOptions"]);
    }

    private string[] Files() => [.. Directory.GetFileSystemEntries(PathOf("")).Order()];
}
