namespace ArpSearch.Distance;

/// <summary>
/// Shares one depth-first search among threads, and ends it on request. Every thread walks the same top of the tree and
/// numbers the subtrees that it meets; each subtree goes to the thread that drew its number.
/// </summary>
internal sealed class SearchControl(long nodeLimit, CancellationToken cancellation)
{
    private long tickets;
    private long nodes;
    private volatile bool stopped;

    /// <summary>Nodes visited by all threads: a measure of work that does not depend on the clock.</summary>
    public long Nodes => Interlocked.Read(ref nodes);

    /// <summary>Whether any part of the tree was left unvisited.</summary>
    public bool Stopped => stopped;

    /// <summary>By number: whether a piece of the proof is to be searched. By default all are.</summary>
    public bool[]? Pieces { get; init; }

    public void Stop() => stopped = true;

    /// <summary>One thread's share. A mutable struct, to be held in a field.</summary>
    public struct Share(SearchControl control)
    {
        private const int Batch = 1 << 12;

        private long met;
        private long ticket;
        private int unreported;

        public readonly bool Stopped => control.stopped;

        /// <summary>Whether the words that begin with these ones are in a piece to be searched.</summary>
        public readonly bool Includes(ReadOnlySpan<int> ones) => control.Pieces?[ProofPieces.Of(ones)] != false;

        /// <summary>Whether the next subtree is this thread's.</summary>
        public bool Claim()
        {
            met++;
            if (ticket < met)
                ticket = Interlocked.Increment(ref control.tickets);
            return ticket == met;
        }

        /// <summary>Counts a node, and tells whether to go on.</summary>
        public bool Visit()
        {
            unreported++;
            if (unreported == Batch)
                Flush();
            return !control.stopped;
        }

        public void Flush()
        {
            control.Spend(unreported);
            unreported = 0;
        }

        public readonly void Stop() => control.Stop();
    }

    private void Spend(int count)
    {
        if (Interlocked.Add(ref nodes, count) > nodeLimit || cancellation.IsCancellationRequested)
            stopped = true;
    }
}
