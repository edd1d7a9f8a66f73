using ArpSearch.Workflows.Reading;

namespace ArpSearch.Tests;

internal static class LteCodes
{
    public static TurboCode Lte(int k, params (string, string)[] options) =>
        CodeOptions.Read(
            new NamedOptions(new Dictionary<string, string> { ["k"] = $"{k}", ["lte"] = "true" }).With(options)
        );
}
