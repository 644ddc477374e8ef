using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// Someone whose tables are known: how to recognise them, and what their stamps, units and names mean.
/// </summary>
internal abstract class Provider
{
    public static IReadOnlyList<Provider> All { get; } =
    [
        new OpenMeteo(),
        new Era5Series(),
        new NasaPower(),
        new Pvgis(),
        new RenewablesNinja(),
        new Nsrdb(),
        new WindToolkit(),
        new SamWind(),
        new Tmy3(),
        new Epw(),
        new Cams(),
        new Windpowerlib(),
        new Synop(),
        new EntsoeCsv(),
        new Smard(),
        new Esios(),
        new Opsd(),
        new Mavir(),
        new Terna(),
        new Neso(),
        new Ercot(),
        new Eia930(),
        new Eco2mix(),
    ];

    /// <summary>The name that <c>inspect</c> gives the format.</summary>
    public abstract string Format { get; }

    /// <summary>That of the first provider who recognises the text, or else that of a plain table.</summary>
    public static Dialect DialectOf(TextExcerpt text) =>
        All.Select(provider => provider.Recognise(text)).FirstOrDefault(dialect => dialect is not null)
        ?? Dialect.Plain(text.Container);

    /// <summary>Null if the text is not this provider's.</summary>
    public abstract Dialect? Recognise(TextExcerpt text);

    /// <summary>A number of a file's notes. Those have no thousands marks, so a comma is a decimal one.</summary>
    protected static double? Number(string? written) =>
        double.TryParse(
            written?.Replace(',', '.').Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        ) && double.IsFinite(number)
            ? number
            : null;

    protected static Site? SiteAt(TextExcerpt text, string? latitude, string? longitude) =>
        SiteAt(text.Grid.Path, latitude, longitude);

    protected static Site? SiteAt(string path, string? latitude, string? longitude)
    {
        if (Number(latitude) is not { } north || Number(longitude) is not { } east)
            return null;

        Require.That(
            Math.Abs(north) <= 90 && east is >= -180 and <= 360,
            $"{path}: its header gives the latitude {latitude} and the longitude {longitude}, which is no "
                + "place on Earth. Mend the header, or fetch the file again."
        );
        return Site.At(north, east);
    }

    /// <summary>The zone that is so many hours ahead of UTC, if there is one.</summary>
    protected static string? ZoneAt(double? hours) =>
        hours is >= -12 and <= 14 ? Zones.NameOf(TimeSpan.FromHours(hours.Value)) : null;

    /// <summary>The wind speed at the height that a pattern's first group finds in a column's key.</summary>
    protected static WeatherVariable? WindSpeed(string pattern, string key) =>
        Number(Regex.Match(key, pattern).Groups[1].Value) is >= 1 and <= 1000 and var height
            ? WeatherVariable.WindSpeed((int)height)
            : null;

    /// <summary>A column's name without its unit, case and punctuation.</summary>
    protected static string Key(string column) => Names.Key(UnitWords.Strip(column));
}
