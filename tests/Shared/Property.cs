using CsCheck;

namespace ArpSearch.TestData;

/// <summary>Runs a property on the same cases every time. A failure names its case's seed.</summary>
internal static class Property
{
    public static void Holds(int cases, Action<RandomStream> property)
    {
        ulong next = 0;
        Gen.Const(() => next++)
            .Sample(seed => property(new RandomStream(RandomStream.Derive(1, (long)seed))), iter: cases, threads: 1);
    }
}
