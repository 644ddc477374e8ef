namespace Workbench;

/// <summary>The settings of a learning method. Implement it to use your own in a pipeline.</summary>
public interface IRegressor
{
    /// <summary>Learns one target for each row. Folds call this from several threads at once.</summary>
    IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken);

    /// <summary>Reads what <see cref="IPredictor.Save"/> wrote. Needed only to load saved models.</summary>
    IPredictor Load(Stream stream) =>
        throw new WorkbenchException(
            $"{GetType().Name} does not implement IRegressor.Load, so its models cannot be loaded."
        );
}

/// <summary>What a regressor has learned.</summary>
public interface IPredictor
{
    /// <summary>One value for each row.</summary>
    float[] Predict(Samples samples);

    /// <summary>Writes what was learned. Needed only to save models.</summary>
    void Save(Stream stream) =>
        throw new WorkbenchException(
            $"{GetType().Name} does not implement IPredictor.Save, so the model cannot be saved."
        );
}
