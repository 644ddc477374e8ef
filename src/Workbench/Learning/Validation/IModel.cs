namespace Workbench;

/// <summary>A way from weather to a series that can be fitted on some years and tested on others.</summary>
/// <remarks>
/// A <see cref="Pipeline"/> is one, and the steps of <see cref="PhysicalModels"/> make others. To bring a method of
/// your own, write an <see cref="IRegressor"/>.
/// </remarks>
public interface IModel
{
    /// <summary>The time for which the model has its inputs.</summary>
    internal TimeAxis Axis { get; }

    /// <summary>Predicts each UTC year after fitting on the others, and compares the result with the target.</summary>
    /// <param name="target">The observations.</param>
    /// <param name="yearsPerFold">How many consecutive years are held out together.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    Comparison CrossValidateByYear(
        TimeSeries target,
        int yearsPerFold = 1,
        CancellationToken cancellationToken = default
    );

    /// <summary>The series from a first to a last year, after fitting on the training observations alone.</summary>
    internal TimeSeries Predict(TimeSeries training, int first, int last, CancellationToken cancellationToken);
}
