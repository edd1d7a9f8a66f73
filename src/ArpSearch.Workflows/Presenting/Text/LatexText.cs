namespace ArpSearch.Workflows.Presenting;

/// <summary>Text that LaTeX prints as it is.</summary>
internal static class LatexText
{
    private const string Greek = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΞΠΣΦΨΩ≥≤≈−";

    private static readonly string[] Commands = (
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega geq leq approx relax-"
    ).Split(' ');

    public static string Escaped(string text) => string.Concat(text.Select(Escaped));

    /// <summary>The characters that pdflatex does not know without further packages.</summary>
    public static string Unknown(string text) =>
        string.Concat(
            text.Where(c => c > '\u017E' && !$"{Greek}–—‘’“”…".Contains(c, StringComparison.Ordinal)).Distinct()
        );

    private static string Escaped(char c) =>
        c switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '[' or '*' => $"{{{c}}}",
            _ => Greek.IndexOf(c, StringComparison.Ordinal) is int at and >= 0 ? $"$\\{Commands[at]}$" : $"{c}",
        };
}
