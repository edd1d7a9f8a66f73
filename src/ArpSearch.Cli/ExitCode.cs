namespace ArpSearch.Cli;

/// <summary>The exit codes that scripts rely on.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary>It ran, and the answer is no.</summary>
    No = 1,

    /// <summary>Also a database that cannot be used, or a result that cannot be written.</summary>
    BadInput = 2,
    Interrupted = 130,
}
