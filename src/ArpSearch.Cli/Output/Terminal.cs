namespace ArpSearch.Cli.Output;

/// <summary>Where results and messages go.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress and warnings.</param>
/// <param name="IsLive">Whether a person is watching, so that progress can be redrawn in place.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive);
