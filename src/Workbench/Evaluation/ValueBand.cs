namespace Workbench;

/// <summary>The values from a lower limit up to, and without, an upper one. Either may be infinite.</summary>
internal readonly record struct ValueBand(double Low, double High)
{
    public string Name
    {
        get
        {
            if (double.IsInfinity(Low))
                return $"below {High:0.###}";
            if (double.IsInfinity(High))
                return $"from {Low:0.###}";
            return $"{Low:0.###} to {High:0.###}";
        }
    }

    public bool Contains(double value) => value >= Low && value < High;
}
