namespace Workbench;

/// <summary>Brings a method of your own.</summary>
public static class OwnModel
{
    /// <summary>Any function as a model, which is then validated on the same folds as the others.</summary>
    /// <param name="name">What it is.</param>
    /// <param name="predict">
    /// Gets the observations of the training years, and gives a series in their unit for all years. Folds call it from
    /// several threads at once.
    /// </param>
    public static IModel From(string name, Func<TimeSeries, TimeSeries> predict) =>
        new FunctionModel(name, axis: null, (training, _, _, _) => predict(training));
}

/// <summary>A model that is one function.</summary>
internal sealed class FunctionModel(string description, TimeAxis? axis, FunctionModel.Predictor predict) : IModel
{
    public delegate TimeSeries Predictor(TimeSeries training, int first, int last, CancellationToken token);

    TimeAxis? IModel.Axis => axis;

    public TimeSeries Predict(TimeSeries training, int firstYear, int lastYear, CancellationToken cancellationToken) =>
        predict(training, firstYear, lastYear, cancellationToken);

    public override string ToString() => description;
}
