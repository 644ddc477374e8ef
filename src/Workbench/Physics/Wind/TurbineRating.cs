namespace Workbench;

/// <summary>
/// Tells whether a rating can be in kW: by the size of its rotor if that is known, and else by its own.
/// </summary>
internal static class TurbineRating
{
    public static bool IsPlausible(double kilowatts, double? rotorDiameter) =>
        WattsPerSquareMetre(kilowatts, rotorDiameter) is { } perArea
            ? perArea is >= 10 and <= 10_000
            : kilowatts is >= 25 and <= 30_000;

    /// <summary>Whether no turbine has so much power for its rotor. The most is about 600 W for each m².</summary>
    public static bool ExceedsAnyBuilt(double kilowatts, double? rotorDiameter) =>
        WattsPerSquareMetre(kilowatts, rotorDiameter) > 700;

    public static void Check(double kilowatts, double? rotorDiameter)
    {
        if (IsPlausible(kilowatts, rotorDiameter))
            return;

        var perArea = WattsPerSquareMetre(kilowatts, rotorDiameter);
        var finding = perArea is null
            ? "is outside 25 kW to 30 MW"
            : $"is {perArea:G3} W for each m² of a {rotorDiameter} m rotor, and turbines have 150 to 600";
        var isTooLarge = (perArea ?? kilowatts) > 1000;
        var remedy = isTooLarge ? "divide W by 1000" : "multiply MW by 1000";
        var ifFarm = isTooLarge
            ? " If it is a whole farm's, divide it by the number of turbines, or give that in a column 'count'."
            : "";
        throw new WorkbenchException(
            $"A rating of {kilowatts:G6} kW {finding}. Power must be in kW: {remedy}.{ifFarm}"
        );
    }

    private static double? WattsPerSquareMetre(double kilowatts, double? rotorDiameter)
    {
        var sweptArea = Math.PI / 4 * rotorDiameter * rotorDiameter;
        return 1000 * kilowatts / sweptArea;
    }
}
