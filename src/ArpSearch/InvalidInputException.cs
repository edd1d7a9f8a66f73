namespace ArpSearch;

/// <summary>
/// A value breaks a rule. The message names the value, the rule and a way out, and is fit to show to a user.
/// </summary>
/// <param name="message">The value, the rule and a way out.</param>
public sealed class InvalidInputException(string message) : Exception(message);
