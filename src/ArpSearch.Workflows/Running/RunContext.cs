using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Running;

/// <summary>What the stored searches of one workflow share.</summary>
internal sealed record RunContext(
    Database Database,
    int Threads,
    IProgress<Notice>? Progress,
    CancellationToken Cancellation
)
{
    public bool IsInterrupted => Cancellation.IsCancellationRequested;
}
