namespace Workbench.Tests;

/// <summary>The inputs that <c>Reference/make_tables.py</c> gave to scikit-learn.</summary>
internal static class Peer
{
    public static (Samples Samples, float[] Targets) Data(int rows, int columns, int first = 0)
    {
        double X(int row, int column) =>
            (first + row + 1) * Math.Sqrt(2 + column * column * 3.0 + column) * Math.PI % 1;
        return (
            new(
                [
                    .. from row in Enumerable.Range(0, rows)
                    from column in Enumerable.Range(0, columns)
                    select (float)X(row, column),
                ],
                columns
            ),
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(row =>
                        (float)(
                            Math.Sin(3 * X(row, 0)) + X(row, 1) * X(row, 2) + 0.1 * Math.Sin(1000.0 * (first + row))
                        )
                    ),
            ]
        );
    }
}
