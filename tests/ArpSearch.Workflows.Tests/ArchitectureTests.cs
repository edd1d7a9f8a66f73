using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace ArpSearch.Workflows.Tests;

/// <summary>The direction of dependencies that docs/architecture.md draws.</summary>
public class ArchitectureTests
{
    private const string Core = @"^ArpSearch(\.(?!Workflows)\w+)?\.[^.]+$";
    private const string Workflows = @"^ArpSearch\.Workflows\.";

    private static readonly string[] CoreLayers =
    [
        "Interleavers",
        "Codes",
        "Decoding",
        "Distance",
        "Simulation",
        "Search",
    ];

    private static readonly string[] SupportLayers =
    [
        "Platform",
        "Reading",
        "Storage",
        "Presenting",
        "Inputs",
        "Measuring",
        "Running",
    ];

    private static readonly Architecture Libraries = new ArchLoader()
        .LoadAssemblies(typeof(TurboCode).Assembly, typeof(Outcome).Assembly)
        .Build();

    [Fact]
    public void EachPartOfTheCoreUsesOnlyThoseBeforeIt() => CheckOrder(@"ArpSearch", CoreLayers);

    [Fact]
    public void EachPartBeneathTheWorkflowsUsesOnlyThoseBeforeIt() =>
        CheckOrder(@"ArpSearch\.Workflows", SupportLayers);

    [Fact]
    public void NoPartBeneathTheWorkflowsKnowsOne() =>
        Forbid(
            $@"{Workflows}({string.Join('|', SupportLayers)})\.",
            $@"{Workflows}(?!SearchRequest)\w*(Workflow|Request|Outcome)$"
        );

    [Fact]
    public void TheCoreHasNoFileConsoleOrDatabaseCode() =>
        Forbid(
            Core,
            @"^(System\.Console$|System\.IO\.(File|Directory|Path)|System\.Data\.|Microsoft\.Data\.|SQLitePCL\.)"
        );

    [Fact]
    public void TheWorkflowsLeaveTheConsoleAlone() =>
        Forbid(Workflows, @"^(System\.Console$|Spectre\.|System\.CommandLine\.)");

    [Theory]
    [InlineData(@"^ArpSearch\.Search\.", @"^ArpSearch\.Codes\.")]
    [InlineData(Workflows, @"^System\.IO\.File$")]
    public void ADependencyThatExistsIsSeen(string users, string used) =>
        Assert.Throws<FailedArchRuleException>(() => Forbid(users, used));

    private static void CheckOrder(string root, string[] layers)
    {
        for (int i = 0; i < layers.Length - 1; i++)
            Forbid($@"^{root}\.{layers[i]}\.", $@"^{root}\.({string.Join('|', layers[(i + 1)..])})\.");
    }

    private static void Forbid(string users, string used) =>
        Types()
            .That()
            .HaveFullNameMatching(users)
            .Should()
            .NotDependOnAny(Types(includeReferenced: true).That().HaveFullNameMatching(used))
            .Check(Libraries);
}
