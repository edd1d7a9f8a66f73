namespace ArpSearch.Workflows.Reading;

/// <summary>An option that takes SNRs in dB, as a list or a range.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SweepOptionAttribute : OptionAttribute
{
    public SweepOptionAttribute(string name, string help)
        : base(help) => (Name, Value) = (name, "DB");
}
