namespace Workbench;

/// <summary>The lack if no store knows the future.</summary>
/// <remarks>
/// A lack is met by the neighbours' spare power, then by storage, the longest-lasting first, and last by water. Storage
/// charges from all power that is spare, and water is used for nothing else.
/// </remarks>
internal sealed class NoForesight
{
    private readonly Situation _situation;
    private readonly Store[] _stores;
    private readonly LinkGrid _grid;
    private readonly double[] _levels;
    private readonly int[] _periods;
    private readonly int[] _order;
    private readonly double[] _places;

    // For each zone in the present step: its spare MW or, below zero, its lack; and that without the links.
    private readonly double[] _balances;
    private readonly double[] _ownBalances;

    private NoForesight(Situation situation)
    {
        _situation = situation;
        _stores = situation.Stores;
        _grid = new(situation.Links, situation.Rounding / 1000);
        _levels = Array.ConvertAll(_stores, store => store.Periods is [var first, ..] ? first.Energy : store.Initial);
        _periods = new int[_stores.Length];
        _order = new int[_stores.Length];
        _places = new double[_stores.Length];
        _balances = new double[situation.Zones];
        _ownBalances = new double[situation.Zones];
    }

    public static List<Lack> LacksOf(Situation situation) => new NoForesight(situation).Run();

    private List<Lack> Run()
    {
        var lacks = new List<Lack>();
        var nextStep = 0;
        foreach (var step in _situation.TightSteps)
        {
            for (var store = 0; store < _stores.Length; store++)
                Refill(store, nextStep, step);
            nextStep = step + 1;

            Settle(step);
            if (_balances.Min() < -_situation.Rounding)
                lacks.AddRange(SharedLacks(step));
        }

        return lacks;
    }

    private void Refill(int index, int firstEasyStep, int step)
    {
        var store = _stores[index];
        while (_periods[index] + 1 < store.Periods.Count && store.Periods[_periods[index] + 1].First <= step)
            _levels[index] = store.Periods[++_periods[index]].Energy;

        var refilled = _levels[index] + store.GainIn(firstEasyStep, step);
        _levels[index] = Math.Min(refilled, store.Limit ?? double.PositiveInfinity) + (store.Inflow?[step] ?? 0);
    }

    private void Settle(int step)
    {
        _grid.Clear();
        for (var zone = 0; zone < _balances.Length; zone++)
            _balances[zone] = _ownBalances[zone] = _situation.Margins[zone][step];

        for (var zone = 0; zone < _balances.Length; zone++)
        {
            if (_balances[zone] > 0)
                _balances[zone] -= ServeFrom(zone, _balances[zone]);
        }

        SortStores();
        foreach (var index in _order)
        {
            var store = _stores[index];
            var given = ServeFrom(store.Zone, Math.Min(store.Offer[step], _levels[index]));
            _levels[index] -= given;
            _ownBalances[store.Zone] += given;
        }

        for (var place = _order.Length - 1; place >= 0; place--)
            Charge(_order[place]);
    }

    private void SortStores()
    {
        for (var index = 0; index < _stores.Length; index++)
        {
            // Water comes after all storage, and keeps its order.
            _places[index] = _stores[index].Pumps > 0 ? -_levels[index] / _stores[index].Pumps : 1 + index;
            _order[index] = index;
        }

        Array.Sort(_places, _order);
    }

    /// <summary>Meets lacks with some MW of a zone, its own first. Returns those that were used.</summary>
    private double ServeFrom(int source, double megawatts)
    {
        var used = 0.0;
        for (var distance = 0; distance < _balances.Length; distance++)
        {
            var zone = (source + distance) % _balances.Length;
            var sent = _grid.Send(source, zone, Math.Min(megawatts - used, -_balances[zone]));
            _balances[zone] += sent;
            used += sent;
        }

        return used;
    }

    private void Charge(int index)
    {
        var store = _stores[index];
        var room = (store.Limit ?? double.PositiveInfinity) - _levels[index];
        var wanted = Math.Min(store.Pumps, room / store.Efficiency);

        for (var distance = 0; distance < _balances.Length && wanted > 0; distance++)
        {
            var zone = (store.Zone + distance) % _balances.Length;
            var sent = _grid.Send(zone, store.Zone, Math.Min(wanted, _balances[zone]));
            _balances[zone] -= sent;
            _levels[index] += store.Efficiency * sent;
            wanted -= sent;
        }
    }

    private IEnumerable<Lack> SharedLacks(int step)
    {
        static double[] LacksIn(double[] balances) => Array.ConvertAll(balances, balance => Math.Max(0, -balance));

        var unserved = LacksIn(_balances);
        _grid.Share(unserved, LacksIn(_ownBalances));
        return unserved
            .Select((megawatts, zone) => new Lack(step, zone, megawatts))
            .Where(lack => lack.Megawatts > _situation.Rounding);
    }
}
