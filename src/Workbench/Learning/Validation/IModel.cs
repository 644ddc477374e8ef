namespace Workbench;

/// <summary>A way to a series that can be fitted on some years and tested on others.</summary>
/// <remarks>
/// A <see cref="Pipeline"/> is one, and the steps of <see cref="PhysicalModels"/> make others. For a method of your own,
/// pass a function to <see cref="OwnModel.From"/>, or implement <see cref="Predict"/>.
/// </remarks>
public interface IModel
{
    /// <summary>The time for which the model has its inputs, if that is known.</summary>
    internal TimeAxis? Axis => null;

    /// <summary>Predicts each UTC year after fitting on the others, and compares the result with the target.</summary>
    /// <param name="target">The observations.</param>
    /// <param name="yearsPerFold">How many consecutive years are held out together.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    Comparison CrossValidateByYear(
        TimeSeries target,
        int yearsPerFold = 1,
        CancellationToken cancellationToken = default
    ) => YearlyValidation.Of(this, target, yearsPerFold, cancellationToken);

    /// <summary>The series for at least some years, after fitting on the training observations alone.</summary>
    TimeSeries Predict(TimeSeries training, int firstYear, int lastYear, CancellationToken cancellationToken) =>
        throw new WorkbenchException($"{GetType().Name} must implement IModel.Predict.");
}
