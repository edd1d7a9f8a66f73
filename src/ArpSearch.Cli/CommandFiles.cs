using ArpSearch.Formats.Files;
using ArpSearch.Formats.Options;
using ArpSearch.Storage;

namespace ArpSearch.Cli;

/// <summary>
/// The files that a command line names. They are told by what the help calls each value, so a new option that takes a
/// FILE is protected as an input unless it is listed here as an output.
/// </summary>
internal static class CommandFiles
{
    private static readonly string[] OutputFiles = ["output", "found"],
        OutputFolders = ["svg"];
    private static readonly string[] InputKinds = ["FILE", "FILE[:LINE]", "TABLE", "PLAN", "CODE"];

    /// <summary>Refuses bad outputs before any work, and returns the guard through which the command writes.</summary>
    public static OutputGuard Guard(Verb verb, Fields fields, IReadOnlyList<string> arguments)
    {
        string? database = verb.Options.Contains(Verb.Db) ? fields.Text("db") ?? Database.DefaultPath : null;
        IEnumerable<string> inputs = Inputs(verb, fields, arguments).Select(WithoutLine);
        var guard = new OutputGuard(inputs, database);
        guard.CheckDatabase();
        foreach (string name in OutputFiles.Where(fields.Values.ContainsKey))
            guard.CheckFile(fields.Values[name]);
        foreach (string folder in OutputFolders.Select(fields.Text).OfType<string>())
            guard.CheckFolder(folder);
        return guard;
    }

    private static IEnumerable<string> Inputs(Verb verb, Fields fields, IReadOnlyList<string> arguments)
    {
        IEnumerable<string> values = verb
            .Options.Where(option => InputKinds.Contains(option.Value))
            .Where(option => option != Verb.Db && !OutputFiles.Contains(option.Name))
            .Select(option => fields.Text(option.Name))
            .OfType<string>();
        bool takesFiles = verb.Arguments?.Name is "DB" || InputKinds.Contains(verb.Arguments?.Name);
        return takesFiles ? values.Concat(arguments) : values;
    }

    private static string WithoutLine(string reference)
    {
        int colon = reference.LastIndexOf(':');
        return colon > 0 && !File.Exists(reference) ? reference[..colon] : reference;
    }
}
