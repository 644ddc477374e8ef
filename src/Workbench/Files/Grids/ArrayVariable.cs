namespace Workbench;

/// <summary>A NetCDF attribute's value: text, or numbers.</summary>
internal sealed record AttributeValue(string? Text, double[] Numbers);

/// <summary>An array in a NetCDF file of either generation.</summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Dimensions">The names of its dimensions, slowest first.</param>
/// <param name="Shape">Their lengths.</param>
/// <param name="Attributes">Its attributes.</param>
/// <param name="Read">Reads a box, from its first indices and its lengths, as stored and in row-major order.</param>
internal sealed record ArrayVariable(
    string Name,
    string[] Dimensions,
    int[] Shape,
    IReadOnlyDictionary<string, AttributeValue> Attributes,
    Func<int[], int[], double[]> Read
)
{
    /// <summary>The most values that are read at once, and the most that a coordinate may have.</summary>
    public const int MostValues = 1 << 24;

    /// <summary>The NetCDF library's default fill value for floats and doubles.</summary>
    public const double FloatingPointFill = 9.969209968386869e36;

    /// <summary>
    /// What the library writes where nothing was written, if the variable names no fill value of its own.
    /// </summary>
    public double DefaultFill { get; init; } = double.NaN;

    /// <summary>
    /// Whether a year of all places stays unpacked in memory, so that it can be read in parts at no cost.
    /// </summary>
    public bool StaysUnpacked { get; init; }

    /// <summary>Reads a box as one series along the first axis for each cell, if the format is quicker so.</summary>
    public Func<int[], int[], double[][]?>? ReadSeries { get; init; }

    /// <summary>Reads the names along its one dimension, if it holds text and not numbers.</summary>
    public Func<string[]>? Labels { get; init; }

    /// <summary>The attributes of the whole file.</summary>
    public IReadOnlyDictionary<string, AttributeValue> FileAttributes { get; init; } =
        new Dictionary<string, AttributeValue>();

    public static bool FitsInMemory(int[] shape) => shape.Aggregate(1.0, (size, length) => size * length) <= MostValues;

    public string? Text(string attribute) => Attributes.GetValueOrDefault(attribute)?.Text;

    public double[] Numbers(string attribute) => Attributes.GetValueOrDefault(attribute)?.Numbers ?? [];

    public double[] ReadAll(string path)
    {
        Require.That(
            FitsInMemory(Shape),
            $"{path}: '{Name}' claims {string.Join(" × ", Shape)} values, and a coordinate may have {MostValues:N0}."
        );
        return Unpack(Read(new int[Shape.Length], Shape));
    }

    /// <summary>Turns fill values into NaN and packed integers into their values, in place.</summary>
    public double[] Unpack(double[] stored)
    {
        foreach (var fill in Fills())
            MissingValues.Mark(stored, fill);

        var scale = Numbers("scale_factor").FirstOrDefault(1);
        var offset = Numbers("add_offset").FirstOrDefault(0);
        if (scale != 1 || offset != 0)
        {
            Elementwise.MultiplyAdd(stored, scale, offset, stored);
        }

        return stored;
    }

    private IEnumerable<double> Fills()
    {
        double[] stated = [.. Numbers("_FillValue").DefaultIfEmpty(DefaultFill), .. Numbers("missing_value")];
        // A fill value is often stated in double precision for data in single.
        var inSinglePrecision = stated.Select(fill => (double)(float)fill);
        return stated.Concat(inSinglePrecision).Where(fill => !double.IsNaN(fill)).Distinct();
    }
}
