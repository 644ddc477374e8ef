namespace Workbench;

/// <summary>
/// Shares one set of options among the variables of some weather: each setting goes where it can be meant.
/// </summary>
internal sealed class WeatherOptions
{
    private readonly ReadOptions _options;

    // The one quantity that the unit, the scale and the bounds are for.
    private readonly Unit? _meant;

    public WeatherOptions(string path, ReadOptions options, IEnumerable<WeatherVariable> variables)
    {
        _options = options;
        var all = variables.Distinct().ToList();
        var units = all.Select(variable => variable.Unit).Distinct().ToList();
        var names = Names.List(all.Select(variable => variable.Name));
        if (options.Unit is { } stated)
        {
            _meant = StoredUnit.Of(stated, path).Unit;
            Require.That(units.Contains(_meant.Value), $"{path}: Unit is '{stated}', which fits none of {names}.");
        }
        else if (options.Scale != 1 || options.ValidMin is not null || options.ValidMax is not null)
        {
            var touched = units.Count == 1 ? units : units.FindAll(IsTouched);
            Require.That(
                touched.Count <= 1,
                $"{path} has {names}, and Scale, ValidMin and ValidMax can be meant for one quantity only. "
                    + "Say which, by setting Unit to the unit that the file has it in."
            );
            _meant = touched.Count == 1 ? touched[0] : null;
        }
    }

    public ReadOptions For(WeatherVariable variable)
    {
        var options = variable == WeatherVariable.Irradiance ? _options : _options with { RunningSum = null };
        if (variable.Unit == _meant)
            return options;
        return options with { Unit = null, Scale = 1, ValidMin = null, ValidMax = null };
    }

    private bool IsTouched(Unit unit)
    {
        var range = PlausibleRange.Of(unit);
        bool Cuts(double? bound) => unit != Unit.Ratio && bound is { } value && !range.Excludes(value);
        return _options.Scale != 1 || Cuts(_options.ValidMin) || Cuts(_options.ValidMax);
    }
}
