using System.Reflection;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Workbench;

/// <summary>
/// Any ML.NET regression trainer as a regressor, as in <c>new MlNet(ml => ml.Regression.Trainers.Sdca())</c>.
/// </summary>
/// <param name="trainer">
/// Makes an estimator that reads the columns <c>Features</c> and <c>Label</c>, and writes <c>Score</c>.
/// </param>
/// <param name="seed">Seeds ML.NET. A trainer that uses several threads may still vary from run to run.</param>
public sealed class MlNet(Func<MLContext, IEstimator<ITransformer>> trainer, int seed = 0) : IRegressor
{
    private const string ScoreColumn = "Score";

    // ML.NET's trainers look for this signal, but only its own AutoML is given a public way to send it.
    private static readonly MethodInfo? Cancel = typeof(MLContext).GetMethod(
        "CancelExecution",
        BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public
    );

    /// <summary>Loads models, which need no trainer.</summary>
    internal static MlNet Loader { get; } =
        new(_ =>
            throw new WorkbenchException(
                "A loaded ML.NET model does not know its trainer, so it cannot be fitted again."
            )
        );

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        samples.CheckTargets(targets);
        using var work = new Work($"Training {this}", 1, cancellationToken);
        work.Advance(0);
        var context = new MLContext(seed);
        var data = View(context, samples, targets);
        using var stop = work.Token.Register(() => Cancel?.Invoke(context, null));
        try
        {
            var model = trainer(context).Fit(data);
            work.Advance(1);
            var score = model.GetOutputSchema(data.Schema).GetColumnOrNull(ScoreColumn);
            Require.That(
                score?.Type == NumberDataViewType.Single,
                "The ML.NET estimator writes no numeric column 'Score'. Use a regression trainer."
            );
            return new Fitted(model, data.Schema, samples.Columns);
        }
        catch (Exception) when (work.Token.IsCancellationRequested)
        {
            throw new OperationCanceledException(work.Token);
        }
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream) => LoadAfterHeader(stream, inputs: stream.ReadArray<int>(1)[0]);

    /// <inheritdoc/>
    public override string ToString()
    {
        if (this == Loader)
            return "ML.NET model";
        var estimator = trainer(new MLContext(seed));
        var nameWithoutArity = estimator.GetType().Name.Split('`')[0];
        return $"ML.NET {nameWithoutArity}";
    }

    internal IPredictor LoadAfterHeader(Stream stream, int inputs)
    {
        var zip = new MemoryStream(stream.ReadArray<byte>());
        var model = new MLContext(seed).Model.Load(zip, out var schema);
        return new Fitted(model, schema, inputs);
    }

    private static IDataView View(MLContext context, Samples samples, float[]? targets)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, samples.Columns);
        var rows = Enumerable
            .Range(0, samples.Rows)
            .Select(row => new Row { Features = samples.Row(row).ToArray(), Label = targets?[row] ?? 0 });
        return context.Data.LoadFromEnumerable(rows, schema);
    }

    private sealed class Row
    {
        public float[] Features { get; set; } = [];

        public float Label { get; set; }
    }

    private sealed class Fitted(ITransformer model, DataViewSchema schema, int inputs) : IPredictor
    {
        public float[] Predict(Samples samples)
        {
            samples.CheckColumns(inputs);
            var data = View(new MLContext(0), samples, targets: null);
            return [.. model.Transform(data).GetColumn<float>(ScoreColumn)];
        }

        public void Save(Stream stream)
        {
            using var zip = new MemoryStream();
            new MLContext(0).Model.Save(model, schema, zip);
            stream.WriteArray<int>([inputs]);
            stream.WriteArray<byte>(zip.ToArray());
        }
    }
}
