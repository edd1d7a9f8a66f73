namespace ArpSearch.Simulation;

/// <summary>A particle that has just been decoded wrongly. It holds until its decoder takes another group.</summary>
/// <param name="Group">Its group.</param>
/// <param name="Lane">Its place there.</param>
/// <param name="Wrong">The natural positions of its wrong bits, ascending.</param>
/// <param name="WrongLanes">By natural position: the particles of the group in which that bit is wrong.</param>
internal readonly record struct Failure(Particles Group, int Lane, int[] Wrong, uint[] WrongLanes)
{
    public bool IsWrong(int position) => ((WrongLanes[position] >> Lane) & 1) != 0;
}
