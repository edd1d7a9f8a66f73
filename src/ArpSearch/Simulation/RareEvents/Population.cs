namespace ArpSearch.Simulation;

/// <summary>
/// The failing particles of one independent repeat. They follow the channel's law within the failures, times the
/// boosts.
/// </summary>
internal sealed class Population(ulong stream)
{
    private const int Count = Particles.Count;

    public RandomStream Random { get; } = new(stream);

    /// <summary>Empty once the population has died out.</summary>
    public List<Particles> Groups { get; } = [];

    /// <summary>A particle stands for this probability, divided by its boost.</summary>
    public double Mass { get; set; }

    public double Bler(FailureBalance balance) =>
        Groups.Sum(group => group.WrongBits.Sum(wrongBits => Mass / balance.Boost(wrongBits)));

    /// <summary>
    /// Draws a new population from the present groups, by their weights times the boosts. Systematic resampling gives
    /// each particle its due number of copies to within one. Survivors stay in place, which spares a second buffer.
    /// </summary>
    public void Resample(int groups, FailureBalance balance, Func<Particles> newGroup)
    {
        double[] weights =
        [
            .. Groups.SelectMany(group =>
                group.Weights.Zip(group.WrongBits, (weight, wrong) => weight * balance.Boost(wrong))
            ),
        ];
        int size = groups * Count;
        Mass = weights.Sum() / size;
        if (Mass == 0)
        {
            Groups.Clear();
            return;
        }

        while (Groups.Count < groups)
            Groups.Add(newGroup());
        int[] copies = Copies(weights, size);
        var free = new Queue<int>(Enumerable.Range(0, size).Where(slot => copies[slot] == 0));
        for (int source = 0; source < weights.Length; source++)
        {
            for (int copy = source < size ? 1 : 0; copy < copies[source]; copy++)
            {
                int slot = free.Dequeue();
                Groups[slot / Count].Copy(slot % Count, Groups[source / Count], source % Count);
            }
        }

        Groups.RemoveRange(groups, Groups.Count - groups);
    }

    private int[] Copies(double[] weights, int size)
    {
        int[] copies = new int[Math.Max(size, weights.Length)];
        int last = Array.FindLastIndex(weights, weight => weight > 0);
        double offset = Random.NextDouble();
        double sum = weights[0];
        for (int draw = 0, source = 0; draw < size; draw++)
        {
            while (source < last && sum <= (draw + offset) * Mass)
                sum += weights[++source];
            copies[source]++;
        }

        return copies;
    }
}
