using System.Diagnostics;
using System.Text.Json.Nodes;
using ArpSearch.Cli;
using ArpSearch.Cli.Output;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.EndToEnd;

/// <summary>
/// A folder of its own for each test, and the tool to run in it. In a command, @name is a file there, and + a space
/// within a word.
/// </summary>
public abstract class Workspace : TemporaryFolder
{
    protected const string Published40 = "--k 40 --p 11 --s 3,19,31,7";

    protected static string[] Ids(JsonNode result) =>
        [.. result["designs"].AsArray().Select(design => (string)design["id"])];

    protected static void Signal(Process process, string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id} 2>/dev/null"]);
        kill.WaitForExit();
    }

    protected (int Code, string Out, string Error) Run(string command, params string[] more)
    {
        using StringWriter output = new(),
            error = new();
        int code = App.Run(Words(command, more), new Terminal(output, error, IsLive: false), default);
        return (code, output.ToString(), error.ToString());
    }

    protected JsonNode Json(string command, params string[] more)
    {
        (int code, string output, string error) = Run(command, [.. more, "--json"]);
        Assert.True(code == 0, $"Exit {code}: {error}");
        return JsonNode.Parse(output);
    }

    /// <summary>The tool as a process, for signals and for several at once.</summary>
    protected Process Start(string command) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, .. Words(command, [])])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    /// <summary>A shell script in the test's folder, for redirections and relative paths. "$@" is the tool.</summary>
    protected Process StartScript(string script)
    {
        string[] arguments = ["-c", script, "sh", "dotnet", typeof(App).Assembly.Location];
        return Process.Start(
            new ProcessStartInfo("sh", arguments)
            {
                WorkingDirectory = PathOf(""),
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
    }

    protected (int Code, string Out, string Error) RunScript(string script)
    {
        using Process process = StartScript(script);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }

    protected List<string> Sql(string sql, string name = "arpsearch.db")
    {
        using var database = Database.OpenToRead(PathOf(name));
        return database
            .Query<object>(sql)
            .ConvertAll(row => string.Join('|', ((IDictionary<string, object>)row).Values));
    }

    protected List<string> Everything(string name) =>
        [
            .. Sql("SELECT name FROM sqlite_master WHERE type = 'table'", name)
                .SelectMany(table => Sql($"SELECT * FROM {table}", name)),
        ];

    private string[] Words(string command, string[] more)
    {
        string[] words =
        [
            .. command.Split(' ').Select(word => word.StartsWith('@') ? PathOf(word[1..]) : word.Replace('+', ' ')),
            .. more,
        ];
        bool stores = App.Commands.Any(known => known.Name == words[0] && known.Options().Contains(CommonOptions.Db));
        return stores && !words.Contains("--db") ? [.. words, "--db", PathOf("arpsearch.db")] : words;
    }
}
