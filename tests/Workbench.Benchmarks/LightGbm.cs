using System.Runtime.InteropServices;

namespace Workbench.Benchmarks;

/// <summary>LightGBM through its own C interface, so that no wrapper's cost counts against it.</summary>
internal static partial class LightGbm
{
    private const string Library = "lib_lightgbm";
    private const int Float32 = 0;
    private const int RowMajor = 1;

    /// <summary>The time to bin and to train on one thread, and the RMSE on other rows; null where it does not run.</summary>
    public static Measurement? Measure(BoostedTrees trees, Examples training, Examples test)
    {
        var settings =
            $"objective=regression num_leaves={trees.Leaves} min_data_in_leaf={trees.MinRowsInLeaf} "
            + $"learning_rate={trees.LearningRate} feature_fraction={trees.FeatureFraction} "
            + "num_threads=1 force_col_wise=true verbosity=-1";
        try
        {
            var runs = Enumerable.Range(0, 3).Select(_ => Fit(settings, trees.Trees, training, test));
            return runs.OrderBy(run => run.Seconds).ElementAt(1);
        }
        catch (DllNotFoundException)
        {
            Console.Error.WriteLine("LightGBM needs x64 and OpenMP, so it is left out.");
            return null;
        }
    }

    private static Measurement Fit(string settings, int trees, Examples training, Examples test)
    {
        nint data = 0;
        nint booster = 0;
        var seconds = Timing.Once(() =>
        {
            var x = training.Samples;
            Check(CreateDataset(x.Values, Float32, x.Rows, x.Columns, RowMajor, settings, 0, out data));
            Check(SetField(data, "label", training.Targets, x.Rows, Float32));
            Check(CreateBooster(data, settings, out booster));
            for (var tree = 0; tree < trees; tree++)
                Check(AddTree(booster, out _));
        });

        var rows = test.Samples;
        var predicted = new double[rows.Rows];
        Check(
            Predict(booster, rows.Values, Float32, rows.Rows, rows.Columns, RowMajor, 0, 0, -1, "", out _, predicted)
        );
        Check(FreeBooster(booster));
        Check(FreeDataset(data));
        return new("LightGBM", seconds, test.Rmse(Array.ConvertAll(predicted, value => (float)value)));
    }

    private static void Check(int status)
    {
        if (status != 0)
            throw new InvalidOperationException("LightGBM reported an error.");
    }

    [LibraryImport(Library, EntryPoint = "LGBM_DatasetCreateFromMat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CreateDataset(
        [In] float[] values,
        int type,
        int rows,
        int columns,
        int layout,
        string settings,
        nint like,
        out nint data
    );

    [LibraryImport(Library, EntryPoint = "LGBM_DatasetSetField", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetField(nint data, string name, [In] float[] values, int count, int type);

    [LibraryImport(Library, EntryPoint = "LGBM_BoosterCreate", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CreateBooster(nint data, string settings, out nint booster);

    [LibraryImport(Library, EntryPoint = "LGBM_BoosterUpdateOneIter")]
    private static partial int AddTree(nint booster, out int isFinished);

    [LibraryImport(Library, EntryPoint = "LGBM_BoosterPredictForMat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Predict(
        nint booster,
        [In] float[] values,
        int type,
        int rows,
        int columns,
        int layout,
        int kind,
        int firstTree,
        int trees,
        string settings,
        out long count,
        [Out] double[] predicted
    );

    [LibraryImport(Library, EntryPoint = "LGBM_BoosterFree")]
    private static partial int FreeBooster(nint booster);

    [LibraryImport(Library, EntryPoint = "LGBM_DatasetFree")]
    private static partial int FreeDataset(nint data);
}
