using System.Collections;
using System.Reflection;
using System.Text.Json;
using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// Derives the help, the reading and the writing of options from the properties that carry an
/// <see cref="OptionAttribute"/>, so that a parameter is declared once.
/// </summary>
internal static class DeclaredOptions
{
    private const string OffPrefix = "no-";

    // For each type: what the help calls a value, and how its text is read.
    private static readonly Dictionary<Type, (string? Value, Func<string, object> Parse)> Types = new()
    {
        [typeof(bool)] = (null, text => ValueText.Switch(text)),
        [typeof(int)] = ("N", text => ValueText.Integer(text)),
        [typeof(long)] = ("N", text => ValueText.Whole(text)),
        [typeof(double)] = ("X", text => ValueText.Number(text)),
        [typeof(string)] = ("TEXT", text => text),
        [typeof(TimeSpan)] = ("TIME", text => ValueText.Duration(text)),
        [typeof(CodeRate)] = ("R", CodeOptions.ReadRate),
        [typeof(Shard)] = ("I/N", Shard.Parse),
        [typeof(IReadOnlyList<int>)] = ("LIST", ValueText.Integers),
        [typeof(IReadOnlyList<double>)] = ("LIST", text => Array.ConvertAll(ValueText.Items(text), ValueText.Number)),
        [typeof(IReadOnlyList<string>)] = ("TEXT", text => text.Split(OptionInfo.Separator)),
    };

    /// <summary>The options of a record. Their defaults are the values that a new one has.</summary>
    public static IEnumerable<OptionInfo> Of<T>()
    {
        ConstructorInfo constructor = typeof(T).GetConstructors()[0];
        object initial = constructor.Invoke(new object?[constructor.GetParameters().Length]);
        return Leaves(typeof(T)).SelectMany(leaf => Describe(leaf, leaf.Get(initial)));
    }

    /// <summary>A copy of <paramref name="initial"/> with the values that the options give.</summary>
    public static T Read<T>(NamedOptions options, T initial, IProgress<Notice>? progress = null)
        where T : notnull
    {
        object result = initial;
        foreach (Leaf leaf in Leaves(typeof(T)))
        {
            string off = OffPrefix + leaf.Name;
            options.AtMostOne(leaf.Name, off);
            if (leaf.Option.Off is not null && options.Switch(off))
                result = leaf.Set(result, false);
            else if (leaf.Option.Help is not null && options.Has(leaf.Name))
                result = options.Required(leaf.Name, text => leaf.Set(result, Parse(leaf, text)));

            string sweep = leaf.Option is SweepOptionAttribute ? options.Text(leaf.Name) ?? "" : "";
            foreach (string doubt in ValueText.SweepDoubts(sweep))
                progress.Note($"{options.Place(leaf.Name)} {doubt}");
        }

        return (T)result;
    }

    /// <summary>The fewest options that <see cref="Read"/> needs to turn one record into another.</summary>
    public static IEnumerable<(string Name, string? Value)> Changes<T>(T initial, T changed)
        where T : notnull
    {
        // A default may follow an earlier option, as the scaling follows the decoder.
        object reached = initial;
        foreach (Leaf leaf in Leaves(typeof(T)))
        {
            if (leaf.Get(changed) is not object value || Text(value) == Text(leaf.Get(reached)))
                continue;
            reached = leaf.Set(reached, value);
            yield return value is false ? (OffPrefix + leaf.Name, "true") : (leaf.Name, Text(value));
        }
    }

    private static IEnumerable<OptionInfo> Describe(Leaf leaf, object? initial)
    {
        if (leaf.Option.Help is string help)
        {
            bool hasDefault = initial is not (null or bool or 0 or (IEnumerable and not string));
            string?[] facts =
            [
                leaf.Type.IsEnum ? Names.All(leaf.Type) : null,
                hasDefault ? $"default: {Text(initial)}" : null,
            ];
            string more = string.Join("; ", facts.OfType<string>());
            string? value = leaf.Option.Value ?? (leaf.Type.IsEnum ? "NAME" : Types[leaf.Type].Value);
            yield return new OptionInfo(leaf.Name, value, more.Length > 0 ? $"{help} ({more})" : help)
            {
                IsRepeated = leaf.Type == typeof(IReadOnlyList<string>),
                IsList = leaf.Type.IsGenericType,
            };
        }

        if (leaf.Option.Off is string off)
            yield return new OptionInfo(OffPrefix + leaf.Name, null, off);
    }

    private static object Parse(Leaf leaf, string text)
    {
        if (leaf.Type.IsEnum)
            return Names.Parse(leaf.Type, text, leaf.Name);

        object value = leaf.Option is SweepOptionAttribute ? ValueText.Sweep(text) : Types[leaf.Type].Parse(text);
        (int least, int most) = (leaf.Option.Least, leaf.Option.Most);
        return value is int number && (number < least || number > most)
            ? throw new InvalidInputException($"{text} is out of range: choose {least} to {most}.")
            : value;
    }

    private static string? Text(object? value) => value is null ? null : ValueText.Of(value);

    /// <summary>In the order declared, a base record's first.</summary>
    private static IEnumerable<Leaf> Leaves(Type? type)
    {
        const BindingFlags Own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        return type is null
            ? []
            : Leaves(type.BaseType)
                .Concat(type.GetProperties(Own).OrderBy(property => property.MetadataToken).SelectMany(Leaves));
    }

    private static IEnumerable<Leaf> Leaves(PropertyInfo property)
    {
        if (property.GetCustomAttribute<OptionAttribute>() is OptionAttribute option)
            return [new Leaf([property], option)];

        return property.GetCustomAttribute<OptionsAttribute>() is OptionsAttribute group
            ? Leaves(property.PropertyType)
                .Where(leaf => !group.Except.Contains(leaf.Name))
                .Select(leaf => leaf with { Path = [property, .. leaf.Path] })
            : [];
    }

    /// <summary>One option, with the properties that lead to it through nested records.</summary>
    private sealed record Leaf(PropertyInfo[] Path, OptionAttribute Option)
    {
        private static readonly Func<object, object> Copy = typeof(object)
            .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!
            .CreateDelegate<Func<object, object>>();

        public string Name => Option.Name ?? JsonNamingPolicy.KebabCaseLower.ConvertName(Path[^1].Name);

        public Type Type => Nullable.GetUnderlyingType(Path[^1].PropertyType) ?? Path[^1].PropertyType;

        public object? Get(object root) => Path.Aggregate((object?)root, (owner, property) => property.GetValue(owner));

        /// <summary>What a <c>with</c> expression does, at each depth.</summary>
        public object Set(object owner, object value, int depth = 0)
        {
            PropertyInfo property = Path[depth];
            object copy = Copy(owner);
            object inner = depth == Path.Length - 1 ? value : Set(property.GetValue(owner)!, value, depth + 1);
            property.SetValue(copy, inner, BindingFlags.DoNotWrapExceptions, null, null, null);
            return copy;
        }
    }
}
