using System.Numerics.Tensors;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>
/// The mean of several regressors' predictions. Their errors partly cancel, the more so the less alike they are.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed class Average(params IReadOnlyList<IRegressor> members) : IRegressor
{
    /// <summary>The regressors, which count equally. A member may itself be an average.</summary>
    public IReadOnlyList<IRegressor> Members { get; } =
        members.Count > 0 ? [.. members] : throw new WorkbenchException("An average needs at least one regressor.");

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        var predictors = Work.Map(
            $"Training {Members.Count} regressors",
            Members,
            (member, token) => member.Fit(samples, targets, token),
            cancellationToken
        );
        return new Fitted(predictors);
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream)
    {
        var predictors = new List<IPredictor>();
        foreach (var member in Members)
        {
            var saved = stream.ReadArray<byte>();
            predictors.Add(member.Load(new MemoryStream(saved)));
        }

        return new Fitted([.. predictors]);
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var counts = Members.CountBy(member => $"{member}");
        var names = counts.Select(same => same.Value > 1 ? $"{same.Value} × {same.Key}" : same.Key);
        return $"the average of ({string.Join("; ", names)})";
    }

    private sealed class Fitted(IPredictor[] members) : IPredictor
    {
        public float[] Predict(Samples samples)
        {
            var mean = new float[samples.Rows];
            foreach (var member in members)
            {
                var predicted = FittedModel.Run(member, samples);
                TensorPrimitives.MultiplyAdd(predicted, 1f / members.Length, mean, mean);
            }

            return mean;
        }

        public void Save(Stream stream)
        {
            foreach (var member in members)
            {
                using var part = new MemoryStream();
                member.Save(part);
                stream.WriteArray<byte>(part.ToArray());
            }
        }
    }

    private sealed record Member(string Regressor, JsonElement Settings);

    private sealed class Converter : JsonConverter<Average>
    {
        public override Average Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var saved = JsonSerializer.Deserialize<List<Member>>(ref reader, options)!;
            return new([.. saved.Select(Restore)]);
        }

        public override void Write(Utf8JsonWriter writer, Average value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Members.Select(Describe), options);

        private static IRegressor Restore(Member member) =>
            Regressors.Restore(member.Regressor, member.Settings)
            ?? throw new JsonException($"The regressor '{member.Regressor}' is not known.");

        private static Member Describe(IRegressor member) => new(Regressors.Kind(member)!, Regressors.Settings(member));
    }
}
