using System.Text.Json;
using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>The mean of several regressors' predictions. Their errors partly cancel, the more so the less alike they are.</summary>
[JsonConverter(typeof(Converter))]
public sealed class Average(params IReadOnlyList<IRegressor> members) : IRegressor
{
    /// <summary>The regressors, which count equally. A member may itself be an average.</summary>
    public IReadOnlyList<IRegressor> Members { get; } =
        members.Count > 0 ? [.. members] : throw new WorkbenchException("An average needs at least one regressor.");

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken) =>
        new Fitted(
            Work.Map(
                $"Training {Members.Count} regressors",
                Members,
                (member, token) => member.Fit(samples, targets, token),
                cancellationToken
            )
        );

    /// <inheritdoc/>
    public IPredictor Load(Stream stream) =>
        new Fitted([.. Members.Select(member => member.Load(new MemoryStream(stream.ReadArray<byte>())))]);

    /// <inheritdoc/>
    public override string ToString() =>
        $"the average of ({string.Join("; ", Members.CountBy(member => $"{member}").Select(same => same.Value > 1 ? $"{same.Value} × {same.Key}" : same.Key))})";

    private sealed class Fitted(IPredictor[] members) : IPredictor
    {
        public float[] Predict(Samples samples)
        {
            var mean = new float[samples.Rows];
            foreach (var member in members)
            {
                System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(
                    FittedModel.Run(member, samples),
                    1f / members.Length,
                    mean,
                    mean
                );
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
        public override Average Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new([
                .. JsonSerializer
                    .Deserialize<List<Member>>(ref reader, options)!
                    .Select(member =>
                        Regressors.Restore(member.Regressor, member.Settings)
                        ?? throw new JsonException($"The regressor '{member.Regressor}' is not known.")
                    ),
            ]);

        public override void Write(Utf8JsonWriter writer, Average value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(
                writer,
                value.Members.Select(member => new Member(Regressors.Kind(member)!, Regressors.Settings(member))),
                options
            );
    }
}
