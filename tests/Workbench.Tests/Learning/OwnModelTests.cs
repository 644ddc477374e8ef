using MathNet.Numerics.LinearAlgebra;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Workbench.Tests;

/// <summary>Models that the library knows nothing of.</summary>
public class OwnModelTests
{
    private static readonly Weather Observed = Demo.Weather.InYearRange(2019, 2021);

    [Fact]
    public void A_function_and_a_class_see_only_their_training_years_and_are_scored_on_the_others()
    {
        // It repeats what it is given, so it would be perfect on its own years.
        var parrot = OwnModel.From("parrot", training =>
            training.FillFrom(TimeSeries.Of("", Observed.Axis, training.Unit, 0.5))
        );
        var models = new ModelSet { ["parrot"] = parrot, ["mean"] = new TrainingMean() };

        var folds = models.CrossValidateByYear(Demo.Wind);

        Assert.Equal([0.5], folds["parrot"].Values.Where(double.IsFinite).Distinct());
        Assert.Equal(Demo.Wind.InYears(2019, 2021).Mean(), folds["mean"].InYears(2020).Mean(), 1e-9);
        Assert.Equal([2021], models.ValidateOnLastYear(Demo.Wind)["parrot"].Years());
        Assert.True(folds.Provenance.IsSynthetic);

        var shorter = OwnModel.From("short", training =>
            TimeSeries.Of("", TimeAxis.Hourly(2019, 2020), training.Unit, 0.5)
        );
        Assert.Equal([2019, 2020], shorter.CrossValidateByYear(Demo.Wind).Modelled.Years());
    }

    [Fact]
    public void A_function_that_predicts_no_new_year_or_another_unit_is_refused()
    {
        Refused(
            () => OwnModel.From("echo", training => training).CrossValidateByYear(Demo.Wind),
            "'echo'",
            "did not learn from"
        );
        Refused(() => OwnModel.From("in MW", _ => Demo.Load).CrossValidateByYear(Demo.Wind), "gives MW");
        Refused(() => OwnModel.From("unfinished", _ => null!).CrossValidateByYear(Demo.Wind), "returns null");
    }

    [Fact]
    public void A_regression_by_math_net_gets_profiles_with_samples()
    {
        var options = new ProfileOptions
        {
            Years = new(2017, 2021),
            Models = new Dictionary<string, Func<Weather, IModel>>
            {
                ["wind"] = LeastSquares,
                ["pv"] = weather => new PvArray().Simulate(weather.LastYears(5)).AsScaledModel(),
                ["load"] = weather => Features.Of(weather).MeanTemperature().Learn(new BoostedTrees { Trees = 3 }),
            },
        };
        var folder = Machine.NewFolder();

        var profiles = Profiles.Of(Demo, options);
        profiles.Save(folder, samples: 0);

        Assert.InRange(profiles.Validation("wind").Score().R, 0.8, 1);
        Assert.Equal(
            (TimeAxis.Hourly(2017, 2021), 1.0),
            (profiles.Sample(1).Wind.Axis, profiles.Sample(1).Wind.Coverage)
        );
        Assert.Equal(1, profiles.Sample(1).Wind.InYearRange(2019, 2021).Variance() / Demo.Wind.Variance(), 0.1);
        Assert.Equal(["load.model"], Directory.GetFiles(folder, "*.model").Select(Path.GetFileName));
    }

    [Fact]
    public void Ml_net_learns_from_the_features_as_a_data_view()
    {
        var features = Features.Of(Observed).WindPower(100);
        var training = features.ToDataView(Demo.Wind.InYears(2019));
        var trained = new MLContext(seed: 0).Regression.Trainers.FastTree(numberOfTrees: 20).Fit(training);

        var scores = trained.Transform(features.ToDataView()).GetColumn<float>("Score");
        var predicted = new TimeSeries(
            "trees",
            Observed.Axis,
            scores.Select(score => (double)score),
            Unit.CapacityFactor
        );

        Assert.Equal([2019], training.GetColumn<DateTime>("Time").Select(time => time.Year).Distinct());
        Assert.InRange(new Comparison(Demo.Wind.InYears(2021), predicted).Score().R, 0.8, 1);
    }

    private static IModel LeastSquares(Weather weather)
    {
        var recent = weather.LastYears(5);
        var inputs = Features.Of(recent).WindPower(100).ToMatrix();

        return OwnModel.From("least squares", training =>
        {
            var target = training.On(recent.Axis);
            var rows = target.PresentSteps().ToList();
            var known = Matrix<double>.Build.DenseOfRowVectors(rows.Select(inputs.Row));
            var weights = known
                .TransposeThisAndMultiply(known)
                .Solve(
                    known.TransposeThisAndMultiply(
                        Vector<double>.Build.DenseOfEnumerable(rows.Select(row => target[row]))
                    )
                );
            return new("wind", recent.Axis, (inputs * weights).Select(value => Math.Clamp(value, 0, 1)), training.Unit);
        });
    }

    private sealed class TrainingMean : IModel
    {
        public TimeSeries Predict(
            TimeSeries training,
            int firstYear,
            int lastYear,
            CancellationToken cancellationToken
        ) => TimeSeries.Of("mean", TimeAxis.Hourly(firstYear, lastYear), training.Unit, training.Mean());
    }
}
