namespace ArpSearch;

/// <summary>The number of worker threads. Left out, it stays 0, which uses every core.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ThreadsOptionAttribute : OptionAttribute
{
    public ThreadsOptionAttribute()
        : base("Worker threads (default: every core)") => (Least, Most) = (1, Limits.MaxThreads);
}
