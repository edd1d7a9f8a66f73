using System.Reflection;

namespace ArpSearch.Workflows;

/// <summary>What stored runs and reports say of the program that made them.</summary>
internal static class Product
{
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
