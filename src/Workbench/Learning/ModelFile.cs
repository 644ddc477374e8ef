using System.IO.Compression;
using System.Text.Json;

namespace Workbench;

/// <summary>A saved model: a zip of <c>model.json</c>, which is this record, and <c>predictor.bin</c>, which the regressor writes.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Model">Features, scalers and calibration.</param>
/// <param name="Regressor">A built-in regressor's name, or the type name of the user's own.</param>
/// <param name="Settings">A built-in regressor's settings.</param>
internal sealed record ModelFile(int Version, ModelState Model, string Regressor, JsonElement? Settings)
{
    private const int CurrentVersion = 1;

    public static void Write(FittedModel model, string path)
    {
        using var learned = new MemoryStream();
        model.Predictor.Save(learned);
        var kind = Regressors.Kind(model.Regressor);
        var file = new ModelFile(
            CurrentVersion,
            model.State,
            kind ?? model.Regressor.GetType().Name,
            kind is null ? null : Regressors.Settings(model.Regressor)
        );
        Storage.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            using (var entry = zip.CreateEntry("model.json").Open())
                JsonSerializer.Serialize(entry, file, Json.Options);
            using (var entry = zip.CreateEntry("predictor.bin").Open())
                entry.Write(learned.ToArray());
        });
    }

    public static FittedModel Read(string path, Pipeline? like)
    {
        try
        {
            using var zip = new ZipArchive(Storage.Open(path));
            var (description, learned) = (Unpack(zip, "model.json"), Unpack(zip, "predictor.bin"));
            var file = Json.Read<ModelFile>(System.Text.Encoding.UTF8.GetString(description), path, CurrentVersion);

            WorkbenchException Needs(string what) =>
                new(
                    $"{path} uses {what}, whose code is not in the file. Pass the pipeline that has it, as in FittedModel.Load(path, like: pipeline)."
                );
            var regressor = (file.Settings is { } settings ? Regressors.Restore(file.Regressor, settings) : null)
                ?? like?.Candidates.FirstOrDefault(candidate => candidate.GetType().Name == file.Regressor)
                ?? (file.Regressor == nameof(MlNet) ? MlNet.Loader : null)
                ?? throw Needs($"the regressor {file.Regressor}");
            var features = file.Model.Plan.Features.Select(feature =>
                feature is not OwnFeature own
                    ? feature
                    : like?.Plan.Features.OfType<OwnFeature>().FirstOrDefault(given => given.Name == own.Name)
                        ?? throw Needs($"the feature '{own.Name}'")
            );
            return new(
                file.Model with
                {
                    Plan = file.Model.Plan with { Features = [.. features] },
                },
                regressor,
                regressor.Load(new MemoryStream(learned))
            );
        }
        catch (Exception error)
            when (error is InvalidDataException or EndOfStreamException or JsonException or NotSupportedException)
        {
            throw new WorkbenchException($"{path} is not a saved model, or it is damaged: {error.Message}", error);
        }
    }

    private static byte[] Unpack(ZipArchive zip, string name)
    {
        var entry = zip.GetEntry(name) ?? throw new InvalidDataException($"It holds no {name}.");
        if (entry.Length > 1 << 30)
            throw new InvalidDataException($"Its {name} claims {entry.Length:N0} bytes.");
        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return System.IO.Hashing.Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw new InvalidDataException($"Its {name} fails its checksum.");
    }
}
