namespace Workbench;

/// <summary>Models by name, which learn from the same years and are scored on the same hours.</summary>
/// <remarks>Write it as <c>new ModelSet { ["small"] = onePipeline, ["large"] = another }</c>.</remarks>
public sealed class ModelSet : ITabular
{
    private readonly OrderedDictionary<string, IModel> _models = [];

    /// <summary>The model of a name. Setting it adds a model, or replaces one with a notice.</summary>
    public IModel this[string name]
    {
        get =>
            _models.GetValueOrDefault(name)
            ?? throw new WorkbenchException($"No model is named '{name}'. The set has: {Names.List(_models.Keys)}.");
        set
        {
            if (_models.TryGetValue(name, out var earlier) && earlier != value)
                Work.Notify($"The set has a model named '{name}' already, which this one replaces.");
            _models[name] = value;
        }
    }

    /// <summary>Each model predicts each UTC year after fitting on the other years.</summary>
    /// <param name="target">The observations. Only the time for which all models have inputs is used.</param>
    /// <param name="yearsPerFold">How many consecutive years are held out together.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Comparison CrossValidateByYear(
        TimeSeries target,
        int yearsPerFold = 1,
        CancellationToken cancellationToken = default
    )
    {
        var shared = SharedPart(target);
        return Compare(target, model => model.CrossValidateByYear(shared, yearsPerFold, cancellationToken).Modelled);
    }

    /// <summary>Each model predicts the last observed year after fitting on the years before it.</summary>
    /// <param name="target">The observations. Only the time for which all models have inputs is used.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Comparison ValidateOnLastYear(TimeSeries target, CancellationToken cancellationToken = default)
    {
        var shared = SharedPart(target);
        var years = Folds.HeldOutYears(shared, yearsPerFold: 1).Select(fold => fold[0]).ToArray();
        var training = shared.InYears(years[..^1]);
        return Compare(target, model => model.PredictOnly(training, new(years[^1], years[^1]), cancellationToken));
    }

    /// <inheritdoc/>
    public override string ToString() => Names.List(_models.Keys);

    Table ITabular.ToTable() =>
        new("Models", ["Name", "Model"], _models.Select(entry => new[] { entry.Key, $"{entry.Value}" }));

    private TimeSeries SharedPart(TimeSeries target)
    {
        Require.That(_models.Count > 0, "The set has no model to validate.");
        foreach (var model in _models.Values)
            target = model.WithInputs(target);
        return target;
    }

    private Comparison Compare(TimeSeries target, Func<IModel, TimeSeries> predict) =>
        new(target, [.. _models.Select(entry => predict(entry.Value).Named(entry.Key))]);
}
