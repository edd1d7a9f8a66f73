using ArpSearch.Search;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Gives an entry its answer and its verdict, by either objective.</summary>
internal sealed class ScoreboardJudge(ScoreboardMeasurement measurement)
{
    private const int MostChallengers = 3;

    public ScoreboardEntry InDecibels(ScoreboardEntry entry, Answer? answer)
    {
        if (answer is null)
            return entry;
        Design[] members = [.. answer.Members.Select(measurement.Audit)];
        GainAtBler[] gains = measurement.Gains(answer.Members.Zip(ScoreboardAnswers.Codes(entry.Published)));
        return entry with
        {
            Found = members,
            Run = answer.Run,
            Gains = [.. DistanceComparison.WaterfallRates(members.Length).Select(rate => gains[0].ByRate[rate])],
            GainsByBler = gains,
            Verdict = GainAtBler.Verdict(gains),
        };
    }

    public ScoreboardEntry ByDistance(ScoreboardEntry entry, Answer? answer)
    {
        if (answer is null)
            return entry;
        Design[] members = [.. answer.Members.Select(measurement.Audit)];
        Gain?[] gains =
        [
            .. DistanceComparison
                .WaterfallRates(members.Length)
                .Select(rate => measurement.CountedGain(members[rate].Code, entry.Published[rate].Code)),
        ];
        return entry with
        {
            Found = members,
            Run = answer.Run,
            Gains = gains,
            Verdict = VerdictOn(members, [.. entry.Published], gains),
        };
    }

    /// <summary>
    /// Answers with the first of the few best stored designs that is better, or else the nearest. Those that beat the
    /// published one on distance come first, then those that the race put first.
    /// </summary>
    public ScoreboardEntry BestByDistance(ScoreboardEntry entry, IEnumerable<(Design[] Members, RunRecord Run)> stored)
    {
        IEnumerable<(Answer, Standing)> challengers =
            from found in stored
            let standing = DistanceComparison.ByDistance(found.Members, entry.Published)
            let tier = found.Members[0].Tier ?? int.MaxValue
            orderby standing descending, tier, DistanceComparison.ScoreOf(found.Members).Order()
            select (new Answer(ScoreboardAnswers.Codes(found.Members), found.Run), standing);
        ScoreboardEntry best = entry;
        foreach ((Answer answer, Standing standing) in challengers.Take(MostChallengers))
        {
            if (best.Verdict == ScoreboardVerdict.Better || (best.Run is not null && standing != Standing.Better))
                break;
            ScoreboardEntry judged = ByDistance(entry, answer);
            best = judged.Verdict > best.Verdict ? judged : best;
        }

        return best;
    }

    private static ScoreboardVerdict VerdictOn(Design[] members, Design[] published, Gain?[] gains)
    {
        if (!gains.All(gain => gain?.Db >= -DistanceComparison.WaterfallSlackDb))
            return ScoreboardVerdict.Worse;
        return DistanceComparison.ByDistance(members, published) switch
        {
            Standing.Better => ScoreboardVerdict.Better,
            Standing.Tie => ScoreboardVerdict.Tie,
            _ => ScoreboardVerdict.Worse,
        };
    }
}
