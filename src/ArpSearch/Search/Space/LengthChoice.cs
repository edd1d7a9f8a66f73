using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>
/// Chooses the interleaver's length: K itself where it has a usable period, and otherwise the nearest larger size that
/// has. A pinned period is never padded for.
/// </summary>
internal sealed class LengthChoice(SearchOptions options, ConstituentCode constituent, PeriodChoice periods)
{
    private bool IsTailBiting => options.Termination == Termination.TailBiting;

    public int Choose()
    {
        int k = LeastLength();
        int pinnedPeriod = CommonPinnedPeriod(k);
        bool isFixed =
            options.Q is not null
            || options.Start is not null
            || options.Strategy == SearchStrategy.Exhaustive
            || pinnedPeriod > 1;
        if (isFixed && IsTailBiting)
            constituent.CheckTailBiting(k, pinnedPeriod);
        CheckParallelism(k, isFixed);
        if (!isFixed)
            return NearestUsable(k);
        return periods.MaskPeriods(k).Any() ? k : throw periods.NoPeriodFits(k);
    }

    private int LeastLength()
    {
        if (options.Start is not { } start)
            return options.K;
        if (start.Length < options.K)
        {
            throw new InvalidInputException(
                $"The starting design has length {start.Length}, less than K = {options.K}: "
                    + "start from a design for this K."
            );
        }

        return start.Length;
    }

    private int CommonPinnedPeriod(int k)
    {
        List<int> pinned = [];
        foreach ((string name, int period) in periods.PinnedPeriods())
        {
            Limits.CheckPeriod(name, period, k);
            pinned.Add(period);
        }

        int common = pinned.Aggregate(1, Arithmetic.Lcm);
        if (common > Limits.MaxPeriod)
        {
            throw new InvalidInputException(
                $"The periods {string.Join(", ", pinned.Distinct())} repeat together only after {common} steps; "
                    + $"the limit is {Limits.MaxPeriod}. Choose periods that divide one another."
            );
        }

        return common;
    }

    private void CheckParallelism(int k, bool isFixed)
    {
        int[] cannotTailBite = [.. options.Objective.Parallelism.Where(degree => !constituent.CanTailBite(degree))];
        if (IsTailBiting && cannotTailBite is [int first, ..])
        {
            throw new InvalidInputException(
                $"A parallelism of {first} needs a length that {first} divides, "
                    + $"at which feedback {constituent.Feedback} cannot tail-bite. "
                    + "Choose another degree, or the termination lte."
            );
        }

        int[] nonDivisors = [.. options.Objective.Parallelism.Where(degree => k % degree != 0)];
        if (nonDivisors is [int misfit, ..] && (isFixed || IsUsable(k)))
        {
            string nearest = Arithmetic.Nearest(misfit, 1, k, other => k % other == 0);
            throw new InvalidInputException(
                $"A parallelism of {misfit} does not divide K = {k}. The nearest that do: {nearest}."
            );
        }
    }

    private int NearestUsable(int k)
    {
        IEnumerable<int> usable = Enumerable.Range(k, Math.Min(k, Limits.MaxLength - k) + 1).Where(IsUsable);
        int length = usable.FirstOrDefault(size => options.Objective.Parallelism.All(degree => size % degree == 0));
        if (length != 0)
            return length;
        if (options.Objective.Parallelism.Count > 0 && usable.Any())
        {
            throw new InvalidInputException(
                $"No usable length from K = {k} to twice that is a multiple of the parallelism "
                    + $"{string.Join(" and ", options.Objective.Parallelism)}. Ask for fewer degrees."
            );
        }

        throw periods.NoPeriodFits(k);
    }

    private bool IsUsable(int length)
    {
        if (IsTailBiting && !constituent.CanTailBite(length))
            return false;

        // If fillers are needed anyway, a few more are worth a good Q.
        double least = PeriodChoice.FewestLayers;
        if (length != options.K)
            least = Math.Max(least, PeriodChoice.IdealLayers(length) / 1.5);
        return periods.MaskPeriods(length).Any(period => periods.Layers(length, period).Any(q => q >= least));
    }
}
