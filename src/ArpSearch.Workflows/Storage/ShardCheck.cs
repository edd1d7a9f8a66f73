using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Storage;

/// <summary>Reads a database through before it is merged, so that its damage never reaches the merged one.</summary>
internal static class ShardCheck
{
    /// <summary>Why the file cannot be merged, in a sentence that names it; null if it can.</summary>
    public static string? Problem(string path)
    {
        if (!File.Exists(path))
            return $"There is no database '{path}'.";
        try
        {
            if (FilePlace.Of(path).Length == 0)
                return $"'{path}' is empty.";
            using Database shard = Database.OpenToRead(path);
            return IsSound(shard) ? null : $"'{path}' is damaged.";
        }
        catch (Exception error) when (error is InvalidInputException or StorageException or IOException)
        {
            bool namesFile = error.Message.Contains(path, StringComparison.Ordinal);
            return namesFile ? error.Message : $"'{path}': {error.Message}";
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Garbled text can fail in any of the parsers.
            return $"'{path}' is damaged: {error.Message}";
        }
    }

    /// <summary>SQLite checks its pages but not the text in them, so every row is parsed as well.</summary>
    private static bool IsSound(Database shard)
    {
        if (shard.Query<string>("PRAGMA integrity_check(1)") is not ["ok"])
            return false;
        if (shard.Query<string>("PRAGMA foreign_key_check").Count > 0)
            return false;
        var runs = new RunStore(shard);
        foreach (RunRecord run in runs.All())
            _ = runs.Checkpoint(run.Id);
        _ = DistanceStore.Audits(shard).All();
        var designs = new DesignStore(shard);
        List<string> ids = shard.Query<string>("SELECT id FROM designs");
        shard.Query<string>("SELECT DISTINCT design FROM traps").ForEach(id => new TrapStore(shard).Of(id));
        return ids.TrueForAll(id => designs.Load(id, null).Code.Id == id);
    }
}
