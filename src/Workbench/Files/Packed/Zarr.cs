namespace Workbench;

/// <summary>Recognises Zarr stores, which are folders of small files, in order to say how to convert them.</summary>
internal static class Zarr
{
    private static readonly string[] Markers = [".zgroup", ".zarray", ".zmetadata", "zarr.json"];

    public static bool IsMarker(string fileName) => Markers.Contains(fileName);

    public static bool IsStore(string folder) => Markers.Any(marker => File.Exists(Path.Combine(folder, marker)));

    /// <summary>The store below a folder that holds a file, or else the file itself.</summary>
    public static string StoreOrFile(string folder, string file)
    {
        var parent = folder;
        foreach (var part in Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).SkipLast(1))
        {
            parent = Path.Combine(parent, part);
            if (IsStore(parent))
                return parent;
        }

        return file;
    }

    public static WorkbenchException Refusal(string path) =>
        new(
            $"{path} is a Zarr store, and Zarr is not read. Save it as NetCDF, "
                + "as with xarray.open_zarr(STORE).to_netcdf(\"weather.nc\") in Python."
        );
}
