using ArpSearch.Workflows.Storage;
using Microsoft.Data.Sqlite;

namespace ArpSearch.EndToEnd;

/// <summary>Only SQLite opens a database, and it leaves a file that is not ours as it is.</summary>
public class LockTests : Workspace
{
    [Theory]
    [InlineData("list", 0, "")]
    [InlineData("list --db @hard", 0, "")]
    [InlineData("verify @arpsearch.db", 2, "is a database")]
    [InlineData("batch @soft --dry-run --db @other.db", 2, "is a database")]
    [InlineData("export --permutation @hard", 2, "is a database")]
    [InlineData($"export {Published40} --output @soft --db @other.db", 2, "is a database")]
    [InlineData($"export {Published40} --output @arpsearch.db-wal --db @other.db", 2, "is a database's journal")]
    [InlineData("merge @arpsearch.db --db @other.db", 0, "")]
    public void AWritersLockOutlastsWhateverElseTheProcessDoesWithTheFile(string command, int code, string message)
    {
        using var writer = Database.OpenToWrite(PathOf("arpsearch.db"));
        RunScript("ln -s arpsearch.db soft; ln arpsearch.db hard");
        writer.Transaction(() =>
        {
            (int actual, _, string error) = Run(command);
            Assert.Contains(message, error);
            Assert.Equal(code, actual);
            Assert.True(AnotherProcessSeesAWriteLock());
        });
        Assert.False(AnotherProcessSeesAWriteLock());
    }

    [Fact]
    public void ALockOfTheWholeFileDoesNotKeepItFromOpening()
    {
        // On NFS, SQLite's locks look like this one to a FileStream, which then fails at once.
        Database.OpenToWrite(PathOf("arpsearch.db")).Dispose();
        using FileStream other = File.Open(PathOf("arpsearch.db"), FileMode.Open, FileAccess.Read, FileShare.None);
        Assert.Equal(0, Run("list").Code);
    }

    [Theory]
    [InlineData("PRAGMA journal_mode = WAL; CREATE TABLE t (x)", "not an ArpSearch database")]
    [InlineData("CREATE TABLE t (x)", "not an ArpSearch database")]
    [InlineData("PRAGMA application_id = 0x41525053; PRAGMA user_version = 99; CREATE TABLE t (x)", "newer ArpSearch")]
    public void AForeignFileThatACrashLeftIsNotRecovered(string setUp, string message)
    {
        using (var owner = new SqliteConnection($"Data Source={PathOf("live")};Pooling=false"))
        {
            owner.Open();
            const string Unfinished = "PRAGMA cache_size = 1; BEGIN; INSERT INTO t VALUES (zeroblob(200000))";
            using var command = new SqliteCommand($"{setUp}; {Unfinished}", owner);
            command.ExecuteNonQuery();
            RunScript("mkdir left; for file in live*; do cp $file left; done");
        }

        string before = RunScript("cksum left/*").Out;
        Assert.Matches("live-(wal|journal)", before);
        Assert.Contains(message, Run("list --db @left/live").Error);
        Assert.Contains(message, Run($"analyze {Published40} --db @left/live").Error);
        Assert.Equal(before, RunScript("cksum left/*").Out);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    public void ATextOfAnyLengthIsNoDatabase(int length)
    {
        string text = new('x', length);
        Write("notes", text);
        Assert.Contains("not an ArpSearch database", Run($"analyze {Published40} --db @notes").Error);
        Assert.Equal(text, File.ReadAllText(PathOf("notes")));
        Assert.Equal(0, Run($"export {Published40} --output @notes").Code);
    }

    [Theory]
    [InlineData(4096)]
    [InlineData(5000)]
    public void ADatabaseThatIsCutShortIsStillRecognised(int length)
    {
        const string Name = "a?b#c%41.db";
        Database.OpenToWrite(PathOf(Name)).Dispose();
        File.WriteAllBytes(PathOf(Name), File.ReadAllBytes(PathOf(Name))[..length]);
        Assert.Contains("is damaged", Run($"list --db @{Name}").Error);
        Assert.Contains("is a database", Run($"export {Published40} --output @{Name}").Error);
    }

    private bool AnotherProcessSeesAWriteLock() =>
        RunScript($"grep \"POSIX.*WRITE {Environment.ProcessId} .*:$(stat -c %i arpsearch.db) \" /proc/locks").Code
        == 0;
}
