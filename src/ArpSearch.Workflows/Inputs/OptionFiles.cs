using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Inputs;

/// <summary>
/// The files that named options refer to. They are told by what the help calls each value, so a new option that takes a
/// FILE is protected as an input unless it is listed here as an output.
/// </summary>
internal static class OptionFiles
{
    private static readonly string[] OutputFiles = ["output", "found"];
    private static readonly string[] OutputFolders = ["svg"];
    private static readonly string[] InputKinds = ["FILE", "FILE[:LINE]", "CODE"];

    /// <summary>
    /// Refuses, before any work, an output or a database that would take the place of another file in use.
    /// </summary>
    /// <param name="known">The options of the request.</param>
    /// <param name="options">Those that were given.</param>
    /// <param name="inputs">
    /// Further files that are read, as FILE or FILE:LINE. Words that name no file are ignored.
    /// </param>
    /// <exception cref="InvalidInputException">An output cannot or must not be written.</exception>
    public static void Check(IReadOnlyList<OptionInfo> known, NamedOptions options, IEnumerable<string> inputs)
    {
        OutputGuard guard = Guard(known, options, inputs);
        guard.CheckDatabase();
        foreach (string file in OutputFiles.Select(options.Text).OfType<string>())
            guard.CheckFile(file);
        foreach (string folder in OutputFolders.Select(options.Text).OfType<string>())
            guard.CheckFolder(folder);
    }

    /// <summary>The guard through which the request's files are to be written.</summary>
    internal static OutputGuard Guard(IReadOnlyList<OptionInfo> known, NamedOptions options, IEnumerable<string> inputs)
    {
        string? database = known.Contains(CommonOptions.Db) ? options.Text("db") ?? ResultStore.DefaultPath : null;
        IEnumerable<string> named = known.Where(IsInput).Select(option => options.Text(option.Name)).OfType<string>();
        return new OutputGuard(named.Concat(inputs).Select(WithoutLine), database);
    }

    internal static string WithoutLine(string reference)
    {
        int colon = reference.LastIndexOf(':');
        return colon > 0 && !File.Exists(reference) ? reference[..colon] : reference;
    }

    private static bool IsInput(OptionInfo option) =>
        InputKinds.Contains(option.Value) && option != CommonOptions.Db && !OutputFiles.Contains(option.Name);
}
