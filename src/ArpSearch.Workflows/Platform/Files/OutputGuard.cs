namespace ArpSearch.Workflows.Platform;

/// <summary>Writes the files of one job, and never over its inputs or its database, by whatever path.</summary>
internal sealed class OutputGuard
{
    private readonly (string Name, FilePlace Place)[] inputs;
    private readonly FilePlace? database;
    private readonly FilePlace[] journals;

    /// <summary>Names that are no files are ignored. The database is kept free even before it exists.</summary>
    public OutputGuard(IEnumerable<string> inputPaths, string? databasePath)
    {
        inputs =
        [
            .. from path in inputPaths
            let place = FilePlace.Find(path)
            where place is { IsRegularFile: true }
            select (path, place),
        ];
        database = databasePath is null ? null : FilePlace.Find(databasePath);
        journals = database is null ? [] : DatabaseFiles.Journals(database);
    }

    /// <summary>Refuses a database whose journal would take the place of an input.</summary>
    public void CheckDatabase()
    {
        if (journals.Select(InputAt).FirstOrDefault(name => name is not null) is string input)
        {
            throw new InvalidInputException(
                $"'{input}' has the name of the database's journal, and would be lost. "
                    + "Rename it, or name another database with --db."
            );
        }
    }

    /// <summary>Refuses a file that could not or must not be written. Call it before the work.</summary>
    public void CheckFile(string path)
    {
        UserFile.CheckOutput(path);
        CheckUnclaimed(path);
    }

    /// <summary>The same for a folder, which need not exist yet.</summary>
    public void CheckFolder(string path)
    {
        UserFile.CheckFolder(path);
        CheckUnclaimed(path);
    }

    public void Write(string path, string text) => Write([(path, text)]);

    public void Write(string path, byte[] bytes)
    {
        CheckFile(path);
        UserFile.Write(path, bytes);
    }

    /// <summary>Writes none of the files if one of them is refused.</summary>
    public void Write(IReadOnlyList<(string Path, string Text)> files)
    {
        List<FilePlace> taken = [];
        foreach ((string path, _) in files)
        {
            CheckFile(path);
            var place = FilePlace.Of(path);
            if (taken.Exists(place.IsSameAs))
                throw new InvalidInputException($"'{path}' would be written twice. Give each output its own name.");
            taken.Add(place);
        }

        foreach ((string path, string text) in files)
            UserFile.Write(path, text);
    }

    private string? InputAt(FilePlace place) =>
        inputs.Where(input => place.IsSameAs(input.Place)).Select(input => input.Name).FirstOrDefault();

    private void CheckUnclaimed(string path)
    {
        var place = FilePlace.Of(path);
        string? role =
            place.IsSameAs(database) ? "the database"
            : Array.Exists(journals, place.IsSameAs) ? "the database's journal"
            : InputAt(place) is string input ? $"the input '{input}'"
            : null;
        if (role is not null)
            throw new InvalidInputException($"'{path}' is {role}, and was left untouched. Name another file to write.");
    }
}
