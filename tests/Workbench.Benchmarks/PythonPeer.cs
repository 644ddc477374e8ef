using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Workbench.Benchmarks;

/// <summary>Runs a function of peers.py on one thread. A peer that fails or is not installed says so, and gives null.</summary>
internal static class PythonPeer
{
    private static readonly string Python = Storage.Setting("WORKBENCH_PYTHON")
        ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

    /// <summary>Passes two arrays, as files whose paths come first.</summary>
    public static Measurement? Run(string function, float[] x, float[] y, params string[] settings)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("x"), MemoryMarshal.AsBytes(x.AsSpan()));
        File.WriteAllBytes(folder.PathOf("y"), MemoryMarshal.AsBytes(y.AsSpan()));
        return Run(function, [folder.PathOf("x"), folder.PathOf("y"), .. settings]);
    }

    public static Measurement? Run(string function, params string[] arguments)
    {
        var script = Path.Combine(AppContext.BaseDirectory, "peers.py");
        var start = new ProcessStartInfo(Python, [script, function, .. arguments]);
        foreach (var library in (string[])["OMP", "OPENBLAS", "MKL"])
            start.Environment[$"{library}_NUM_THREADS"] = "1";

        start.Environment["POLARS_MAX_THREADS"] = "1";

        // A machine may hold OpenBLAS to an older processor's kernel, which would flatter us.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        return Measurement.PrintedBy(start);
    }
}

internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("workbench-benchmarks-");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public void Dispose() => _folder.Delete(recursive: true);
}
