using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;

namespace Workbench;

/// <summary>
/// A saved model: a zip of <c>model.json</c>, which is this record, and <c>predictor.bin</c>, which the regressor
/// writes.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Model">Features, scalers and calibration.</param>
/// <param name="Regressor">A built-in regressor's name, or the type name of the user's own.</param>
/// <param name="Settings">A built-in regressor's settings.</param>
internal sealed record ModelFile(int Version, ModelState Model, string Regressor, JsonElement? Settings)
{
    // Version 2 has boosted trees of our own. Those of version 1 are read by ML.NET.
    private const int CurrentVersion = 2;
    private const string DescriptionEntry = "model.json";
    private const string PredictorEntry = "predictor.bin";
    private const int MostBytesInEntry = 1 << 30;

    public static void Write(FittedModel model, string path)
    {
        using var learned = new MemoryStream();
        model.Predictor.Save(learned);
        var file = Describe(model);
        Storage.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            using (var entry = zip.CreateEntry(DescriptionEntry).Open())
                JsonSerializer.Serialize(entry, file, Json.Options);
            using (var entry = zip.CreateEntry(PredictorEntry).Open())
                entry.Write(learned.ToArray());
        });
    }

    public static FittedModel Read(string path, Pipeline? like)
    {
        try
        {
            using var zip = new ZipArchive(Storage.Open(path));
            var description = Unpack(zip, DescriptionEntry);
            var learned = Unpack(zip, PredictorEntry);
            var file = Json.Read<ModelFile>(Encoding.UTF8.GetString(description), path, CurrentVersion);

            var regressor = file.FindRegressor(like) ?? throw NeedsCode(path, $"the regressor {file.Regressor}");
            var features = file.Model.Plan.Features.Select(feature => WithCode(feature, like, path));
            var plan = file.Model.Plan with { Features = [.. features] };
            if (file.Model.Quantiles is { IsWhole: false })
                throw new InvalidDataException("Its map of quantiles is not whole.");

            var predictor = regressor.Load(new MemoryStream(learned));
            return new(file.Model with { Plan = plan }, regressor, predictor);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new WorkbenchException($"{path} is not a saved model, or it is damaged: {error.Message}", error);
        }
    }

    private static bool IsDamage(Exception error)
    {
        var isUnreadable =
            error is InvalidDataException or EndOfStreamException or JsonException or NotSupportedException;
        var isOfAbsurdSize = error is OverflowException or OutOfMemoryException or ArgumentException;
        return isUnreadable || isOfAbsurdSize;
    }

    private static ModelFile Describe(FittedModel model)
    {
        var kind = Regressors.Kind(model.Regressor);
        return kind is null
            ? new(CurrentVersion, model.State, model.Regressor.GetType().Name, Settings: null)
            : new(CurrentVersion, model.State, kind, Regressors.Settings(model.Regressor));
    }

    private IRegressor? FindRegressor(Pipeline? like)
    {
        if (Settings is { } settings && Regressors.Restore(Regressor, settings) is { } builtIn)
            return builtIn;
        if (like?.Candidates.FirstOrDefault(candidate => candidate.GetType().Name == Regressor) is { } given)
            return given;
        return Regressor == nameof(MlNet) ? MlNet.Loader : null;
    }

    private static Feature WithCode(Feature feature, Pipeline? like, string path)
    {
        if (feature is not OwnFeature own)
            return feature;
        var given = like?.Plan.Features.OfType<OwnFeature>().FirstOrDefault(other => other.Name == own.Name);
        return given ?? throw NeedsCode(path, $"the feature '{own.Name}'");
    }

    private static WorkbenchException NeedsCode(string path, string what) =>
        new(
            $"{path} uses {what}, whose code is not in the file. "
                + "Pass the pipeline that has it, as in FittedModel.Load(path, like: pipeline)."
        );

    private static byte[] Unpack(ZipArchive zip, string name)
    {
        var entry = zip.GetEntry(name) ?? throw new InvalidDataException($"It holds no {name}.");
        if (entry.Length > MostBytesInEntry)
            throw new InvalidDataException($"Its {name} claims {entry.Length:N0} bytes.");

        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        if (Crc32.HashToUInt32(bytes) != entry.Crc32)
            throw new InvalidDataException($"Its {name} fails its checksum.");
        return bytes;
    }
}
