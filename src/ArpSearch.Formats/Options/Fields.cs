namespace ArpSearch.Formats.Options;

/// <summary>An option as users meet it: the same name serves the command line, plans and stored runs.</summary>
/// <param name="Name">Without dashes in front.</param>
/// <param name="Value">What its value is called in help; null for a switch.</param>
/// <param name="Help">One line.</param>
internal sealed record Field(string Name, string? Value, string Help);

/// <summary>Options as text, by name. A value that cannot be read is refused with the place where it was given.</summary>
/// <param name="values">The text of each option that was given.</param>
/// <param name="place">Names an option's place in a message; by default as on the command line.</param>
internal sealed class Fields(IReadOnlyDictionary<string, string> values, Func<string, string>? place = null)
{
    public IReadOnlyDictionary<string, string> Values { get; } = values;

    public bool Has(string name) => Values.ContainsKey(name);

    public string? Text(string name) => Values.GetValueOrDefault(name);

    public string Place(string name) => place?.Invoke(name) ?? $"--{name}";

    /// <summary>With some values replaced, or removed where the new one is null.</summary>
    public Fields With(params (string Name, string? Value)[] changes) =>
        new(
            Values
                .Where(pair => changes.All(change => change.Name != pair.Key))
                .Concat(
                    changes
                        .Where(change => change.Value is not null)
                        .Select(change => KeyValuePair.Create(change.Name, change.Value!))
                )
                .ToDictionary(),
            place
        );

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

    public int? Integer(string name) => Value(name, Spelling.Integer);

    public long? Whole(string name) => Value(name, Spelling.Whole);

    public double? Number(string name) => Value(name, Spelling.Number);

    public TimeSpan? Duration(string name) => Value(name, Spelling.Duration);

    public int[]? Integers(string name) => Object(name, Spelling.Integers);

    public T? Choice<T>(string name)
        where T : struct, Enum => Value(name, text => Names.Parse<T>(text, name));

    public bool Switch(string name) =>
        Value(name, text =>
            bool.TryParse(text, out bool on)
                ? on
                : throw new InvalidInputException($"'{text}' is neither true nor false.")
        ) ?? false;

    /// <summary>A whole number within limits.</summary>
    public int? Integer(string name, int least, int most) =>
        Value(name, text =>
            Spelling.Integer(text) is int value && value >= least && value <= most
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
