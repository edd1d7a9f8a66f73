using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// What a search for a duo-binary code may choose. The masks are a standard's unless they are given. A standard's form
/// also fixes Q, the swap and the residues of the shifts, and keeps the parameters to what can be signalled.
/// </summary>
internal sealed class DuoBinarySpace
{
    private static readonly string[] FreeSwaps = ["10", "1100", "1000", "1110"];

    private readonly DuoBinaryStandard? standard;

    private DuoBinarySpace(SearchOptions options, DuoBinaryStandard? standard)
    {
        this.standard = standard;
        ConstituentCode constituent = options.Constituent ?? standard!.Constituent;
        Check(options, constituent);
        DuoBinaryStandard rates = standard ?? DuoBinaryStandard.Usual(constituent);
        Options = options with
        {
            Constituent = constituent,
            Masks = options.Masks ?? [.. options.Rates.Select(rates.Masks)],
        };
        Length = Couples.In(options.K);
        if (options.Start is { } start && start.Length != Length)
        {
            throw new InvalidInputException(
                $"The starting design has {start.Length} couples, not {Length}. Start from a design for this K."
            );
        }
        Form?.Interleaver(Length, [1, .. new int[Form.ParameterNames().Length - 1]]);
        Layers = ChooseLayers();
        constituent.CheckTailBiting(Length, Layers[0]);
    }

    /// <summary>With the constituent code and the masks filled in.</summary>
    public SearchOptions Options { get; }

    /// <summary>In couples.</summary>
    public int Length { get; }

    public int[] Layers { get; }

    public StandardForm? Form => standard?.Form;

    /// <summary>A standard that lacks the size is no baseline.</summary>
    public bool HasBaseline =>
        standard is not null && standard.Table.ContainsKey(Length) && Options.Rates.All(standard.Rates.Contains);

    /// <summary>Null for a binary search.</summary>
    public static DuoBinarySpace? Of(SearchOptions options)
    {
        var standard = DuoBinaryStandard.Of(options.Baseline);
        if (standard is not null || options.Constituent?.IsDuoBinary == true)
            return new DuoBinarySpace(options, standard);
        return options.Swap is null
            ? null
            : throw new InvalidInputException("Only a duo-binary code has a swap. Leave it out, or give couples.");
    }

    /// <summary>The swaps to try with so many layers.</summary>
    public Mask[] Swaps(int q)
    {
        if (Options.Swap is not null || Form is not null)
            return [Options.Swap ?? Couples.UsualSwap];
        Mask[] fitting = [.. FreeSwaps.Select(Mask.Parse).Where(swap => q % swap.Length == 0)];
        return fitting.Length > 0 ? fitting : [Couples.UsualSwap.Resized(q)];
    }

    private void Check(SearchOptions options, ConstituentCode constituent)
    {
        if (
            options.Strategy != SearchStrategy.Repair
            || options.Termination != Termination.TailBiting
            || options.Constituents != 2
            || options
                is not { Length: null, Systematic: null, SearchedStates: null, Connections: null or Connections.Free }
        )
        {
            throw new InvalidInputException(
                "A duo-binary search designs the interleaver of a circular code with two encoders, by repair. It takes "
                    + "a rate or masks, and no length, systematic mask, protograph or search for polynomials."
            );
        }

        if (standard is null)
            return;
        bool startFits =
            options.Start is not { } start
            || (start.Q == StandardForm.Layers && standard.Form.Allows(start.Length, start.P, [.. start.S.Index()]));
        if (
            constituent.ToString() != standard.Constituent.ToString()
            || options is not { Q: null or StandardForm.Layers, Residues: null }
            || !startFits
        )
        {
            throw new InvalidInputException(
                $"{standard.Title} fixes the constituent code, Q = {StandardForm.Layers} and the form of S"
                    + (Form == StandardForm.DvbRcs2 ? $", in which {StandardForm.SignalledRanges}. " : ". ")
                    + "To choose those, give couples in place of the standard."
            );
        }
    }

    /// <summary>Those that hold whole periods of the masks, where there are such.</summary>
    private int[] ChooseLayers()
    {
        int step = Arithmetic.Lcm(Options.Swap?.Reduced.Length ?? 1, Options.Residues?.Count ?? 1);
        if ((Form is null ? Options.Q ?? Options.Start?.Q : StandardForm.Layers) is int pinned)
        {
            Limits.CheckPeriod("Q", pinned, Length);
            return pinned % step == 0
                ? [pinned]
                : throw new InvalidInputException(
                    $"Q = {pinned} is no multiple of the period {step} of the swap and connections. Choose a multiple."
                );
        }

        int period = Options.Masks!.Select(masks => masks.Map(mask => mask.Reduced).Period).Aggregate(Arithmetic.Lcm);
        bool Usable(int couples, int q) => couples % q == 0 && q % step == 0 && q >= PeriodChoice.FewestLayers;
        int[] all = [.. Enumerable.Range(1, Limits.MaxPeriod).Where(q => Usable(Length, q))];
        if (all.Length == 0)
        {
            int q = Arithmetic.Lcm(step, PeriodChoice.FewestLayers);
            bool Fits(int k) => k % (2 * q) == 0 && Options.Constituent!.CanTailBite(k / 2);
            throw new InvalidInputException(
                $"No Q up to {Limits.MaxPeriod} fits {Length} couples. "
                    + $"Use K = {Arithmetic.Nearest(Options.K, 1, Limits.MaxLength, Fits)}."
            );
        }

        double ideal = PeriodChoice.IdealLayers(2 * Length);
        return [.. all.OrderBy(q => q % period != 0).ThenBy(q => Math.Abs(Math.Log(q / ideal))).Take(2)];
    }
}
