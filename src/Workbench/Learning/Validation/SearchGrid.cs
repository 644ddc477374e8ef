using System.Collections;
using System.Linq.Expressions;
using System.Reflection;

namespace Workbench;

/// <summary>
/// Every combination of some values for a regressor's settings, for <c>Search</c> or <c>ChooseAmong</c>.
/// </summary>
/// <typeparam name="T">The kind of regressor: a record, as all built-in ones are.</typeparam>
public sealed class SearchGrid<T> : IReadOnlyList<T>, ITabular
    where T : class, IRegressor
{
    // This is the method behind a record's "with".
    private static readonly MethodInfo? Clone = typeof(T).GetMethod("<Clone>$");

    private readonly T _start;
    private readonly IReadOnlyList<Setting> _settings;

    /// <summary>A grid that holds one regressor. Whatever is not varied stays as it is there.</summary>
    public SearchGrid(T start)
        : this(start, []) { }

    private SearchGrid(T start, IReadOnlyList<Setting> settings)
    {
        Require.That(Clone is not null, $"{typeof(T).Name} must be a record, so that a grid can vary its settings.");
        _start = start;
        _settings = settings;
        Count = settings.Aggregate(1, (count, setting) => checked(count * setting.Values.Count));
    }

    /// <summary>The number of combinations.</summary>
    public int Count { get; }

    /// <summary>One combination. The setting that was varied last changes fastest.</summary>
    public T this[int index]
    {
        get
        {
            Require.Between(index, 0, Count - 1);
            var regressor = (T)Clone!.Invoke(_start, null)!;
            foreach (var setting in _settings.Reverse())
            {
                setting.Property.SetValue(regressor, setting.Values[index % setting.Values.Count]);
                index /= setting.Values.Count;
            }
            return regressor;
        }
    }

    /// <summary>
    /// The grid with values for one more setting, as in <c>Vary(mlp => mlp.LearningRate, 0.01, 0.1)</c>.
    /// </summary>
    public SearchGrid<T> Vary<TValue>(Expression<Func<T, TValue>> setting, params IReadOnlyList<TValue> values)
    {
        var member = setting.Body as MemberExpression;
        if (member is not { Expression: ParameterExpression, Member: PropertyInfo { CanWrite: true } property })
            throw new WorkbenchException($"'{setting}' names no setting. Write it like mlp => mlp.LearningRate.");
        Require.That(values.Count > 0, $"{property.Name} needs at least one value.");
        Require.That(_settings.All(known => known.Property != property), $"{property.Name} is varied twice.");
        return new(_start, [.. _settings, new(property, [.. values])]);
    }

    /// <summary>The same values around another regressor.</summary>
    public SearchGrid<T> StartingFrom(T start) => new(start, _settings);

    /// <summary>The regressor that the grid starts from, and so many combinations drawn at random, each once.</summary>
    public IReadOnlyList<T> Draw(int count, int seed)
    {
        Require.NotNegative(count);
        var order = Enumerable.Range(0, Count).ToArray();
        new Rng(seed).Shuffle(order.AsSpan());
        var drawn = order.Take(count).Select(index => this[index]);
        return [.. drawn.Prepend(_start).Distinct()];
    }

    /// <summary>The values of each setting.</summary>
    public Table ToTable()
    {
        var rows = _settings.Select(setting =>
            new[] { Records.Heading(setting.Property.Name), string.Join("; ", setting.Values.Select(Describe)) }
        );
        return new($"Settings of {typeof(T).Name}", ["Setting", "Values"], rows) { Note = $"{this}." };
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => $"{Count:N0} combinations";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static string Describe(object? value) =>
        value switch
        {
            IEnumerable<int> layers => string.Join('-', layers),
            double number => $"{number:G6}",
            _ => Table.Label(value),
        };

    private sealed record Setting(PropertyInfo Property, IReadOnlyList<object?> Values);
}
