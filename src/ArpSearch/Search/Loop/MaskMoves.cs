namespace ArpSearch.Search;

/// <summary>
/// The moves that change masks. A nested family moves as a whole. One that need not nest moves one rate at a time, as
/// though that were a search of its own.
/// </summary>
internal static class MaskMoves
{
    /// <summary>New masks; null if they are catastrophic.</summary>
    public static MaskSet[]? Draw(SearchSpace space, StageCounts stages, RandomStream random) =>
        space.DuoBinary is null ? new MaskVariation(space, stages, random).Draw(space.AllMaskPeriods) : space.Masks;

    /// <summary>
    /// A family that need not nest, for a Q drawn anew: the masks that it cannot hold are drawn again. Otherwise long masks at one
    /// rate would tie all rates to many layers. Null if some rate has no masks for that Q.
    /// </summary>
    public static (MaskSet[]? Masks, int Q) ForOtherLayers(
        MaskSet[] family,
        SearchSpace space,
        StageCounts stages,
        RandomStream random
    )
    {
        int q = random.Pick(space.AllLayers(random.Pick(space.AllMaskPeriods)).Take(2).ToArray());
        MaskSet? Fitted(MaskSet masks, int rate)
        {
            if (q % MaskSet.ShortestPeriod([masks]) == 0)
                return masks;
            SearchSpace alone = space.OfRate(rate, q, masks.Constituent);
            return new MaskVariation(alone, stages, random).Draw(alone.AllMaskPeriods)?[0];
        }

        MaskSet[] fitted = [.. family.Select(Fitted).OfType<MaskSet>()];
        return (fitted.Length == family.Length ? fitted : null, q);
    }

    /// <summary>Null if the move does not apply, or gives catastrophic masks.</summary>
    public static MaskSet[]? Apply(
        Move move,
        Candidate parent,
        SearchSpace space,
        StageCounts stages,
        RandomStream random
    )
    {
        int q = parent.S.Length;
        if (space.Options.Nesting || move == Move.Polynomial && space.Options.SearchedStates is not null)
        {
            return move == Move.RedrawRate
                ? null
                : Apply(move, parent.Masks, q, new MaskVariation(space, stages, random), random);
        }

        int rate = random.Next(parent.Masks.Length);
        SearchSpace alone = space.OfRate(rate, q, parent.Masks[rate].Constituent);
        var variation = new MaskVariation(alone, stages, random);
        MaskSet[]? changed =
            move == Move.RedrawRate
                ? variation.Draw(alone.AllMaskPeriods)
                : Apply(move, [parent.Masks[rate]], q, variation, random);
        return changed is null ? null : [.. parent.Masks[..rate], changed[0], .. parent.Masks[(rate + 1)..]];
    }

    private static MaskSet[]? Apply(Move move, MaskSet[] family, int q, MaskVariation variation, RandomStream random)
    {
        MaskSet[] longer = random.Next(4) == 0 ? variation.Lengthen(family, q) : family;
        return move switch
        {
            Move.MoveParityBit => variation.MoveBit(longer, systematic: false),
            Move.MoveSystematicBit => variation.MoveBit(longer, systematic: true),
            Move.TradeBits => variation.Trade(longer),
            _ => variation.ChangePolynomial(family),
        };
    }
}
