using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// Options as text, by name, as a command line, a plan or a table's row gives them. A value that cannot
/// be read is refused with the place where it was given.
/// </summary>
internal sealed class NamedOptions
{
    private readonly Func<string, string>? place;

    /// <summary>Takes the text of each option that was given, by its name without dashes. A switch is "true".</summary>
    public NamedOptions(IReadOnlyDictionary<string, string> values) => Values = values;

    /// <param name="values">The text of each option that was given.</param>
    /// <param name="place">Names an option's place in a message; by default as on the command line.</param>
    public NamedOptions(IReadOnlyDictionary<string, string> values, Func<string, string>? place)
        : this(values) => this.place = place;

    /// <summary>The text of each option that was given.</summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    public static NamedOptions None { get; } = new(new Dictionary<string, string>());

    /// <summary>Whether the option was given.</summary>
    public bool Has(string name) => Values.ContainsKey(name);

    /// <summary>Its text, or null if it was not given.</summary>
    public string? Text(string name) => Values.GetValueOrDefault(name);

    public string Place(string name) => place?.Invoke(name) ?? $"--{name}";

    /// <summary>The arpsearch command with these options, in the order in which its help lists them.</summary>
    public string ToCommand(string name, IEnumerable<OptionInfo> known)
    {
        List<string> words = ["arpsearch", name];
        foreach (OptionInfo option in known)
        {
            if (option.Value is null && Switch(option.Name))
                words.Add($"--{option.Name}");
            else if (option.Value is not null && Text(option.Name) is string value)
                words.AddRange($"--{option.Name}", value);
        }

        return Shell.Join(words);
    }

    /// <summary>With some values replaced, or removed where the new one is null.</summary>
    public NamedOptions With(params (string Name, string? Value)[] changes)
    {
        Dictionary<string, string> values = Values
            .Where(pair => changes.All(change => change.Name != pair.Key))
            .ToDictionary();
        foreach ((string name, string? value) in changes)
        {
            if (value is not null)
                values.Add(name, value);
        }

        return new NamedOptions(values, place);
    }

    /// <summary>With one value written as text that reads back to it, or removed if it is null.</summary>
    public NamedOptions With(string name, object? value) => With((name, value is null ? null : ValueText.Of(value)));

    public T? Object<T>(string name, Func<string, T> parse)
        where T : class => Has(name) ? Required(name, parse) : null;

    public T? Value<T>(string name, Func<string, T> parse)
        where T : struct => Has(name) ? Required(name, parse) : null;

    public T Required<T>(string name, Func<string, T> parse, string example = "")
    {
        string text = Text(name)
            ?? throw new InvalidInputException(
                $"{Place(name)} is missing: {(place is null ? $"give it, as in {example}" : "give it a value")}."
            );
        try
        {
            return parse(text);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{Place(name)}: {error.Message}");
        }
    }

    public int? Integer(string name) => Value(name, ValueText.Integer);

    public long? Whole(string name) => Value(name, ValueText.Whole);

    public double? Number(string name) => Value(name, ValueText.Number);

    public TimeSpan? Duration(string name) => Value(name, ValueText.Duration);

    public int[]? Integers(string name) => Object(name, ValueText.Integers);

    public T? Choice<T>(string name)
        where T : struct, Enum => Value(name, text => Names.Parse<T>(text, name));

    public bool Switch(string name) => Value(name, ValueText.Switch) ?? false;

    /// <summary>A whole number within limits.</summary>
    public int? Integer(string name, int least, int most) =>
        Value(name, text =>
            ValueText.Integer(text) is int value && value >= least && value <= most
                ? value
                : throw new InvalidInputException($"{text} is out of range: choose {least} to {most}.")
        );

    /// <summary>Refuses options that contradict one another, or that would be ignored.</summary>
    public void AtMostOne(params string[] names)
    {
        if (names.Where(Has).ToArray() is [string first, string second, ..])
        {
            throw new InvalidInputException(
                $"{Place(first)} and {Place(second)} exclude each other: give one of them."
            );
        }
    }

    /// <summary>Refuses options that mean nothing without another.</summary>
    public void Need(string name, params string[] anyOf)
    {
        if (Has(name) && !anyOf.Any(Has))
        {
            throw new InvalidInputException(
                $"{Place(name)} goes with {string.Join(" or ", anyOf.Select(Place))}: add that, or leave it out."
            );
        }
    }
}
