namespace Workbench;

/// <summary>The links between zones in one step, with the room that is left on them.</summary>
internal sealed class LinkGrid(double[,] limits, double negligible)
{
    private const int MostSweeps = 1000;

    private readonly int _zones = limits.GetLength(0);
    private readonly double[,] _room = (double[,])limits.Clone();
    private readonly int[] _cameFrom = new int[limits.GetLength(0)];
    private readonly Queue<int> _queue = new();

    /// <summary>The MW that go from one zone straight to another; below zero if they go the other way.</summary>
    public double this[int from, int to]
    {
        get => limits[from, to] - _room[from, to];
        set
        {
            _room[from, to] = limits[from, to] - value;
            _room[to, from] = limits[to, from] + value;
        }
    }

    public void Clear() => Array.Copy(limits, _room, limits.Length);

    /// <summary>Sends some MW by any ways, as far as there is room. Returns those that were sent.</summary>
    public double Send(int from, int to, double megawatts)
    {
        if (from == to)
            return Math.Max(0, megawatts);

        var sent = 0.0;
        while (megawatts - sent > negligible && FindWay(from, to))
        {
            var amount = megawatts - sent;
            for (var at = to; at != from; at = _cameFrom[at])
                amount = Math.Min(amount, _room[_cameFrom[at], at]);
            for (var at = to; at != from; at = _cameFrom[at])
                this[_cameFrom[at], at] += amount;
            sent += amount;
        }

        return sent;
    }

    /// <summary>Moves a lack until all zones are short by the same share of their own, as far as the links allow.</summary>
    /// <param name="unserved">The MW that each zone lacks, which are changed.</param>
    /// <param name="own">The MW that each would lack with no links. None ends up with more, so none exports while short.</param>
    public void Share(double[] unserved, double[] own)
    {
        bool Level(int worse, int better)
        {
            var toEqualShares =
                (unserved[worse] * own[better] - unserved[better] * own[worse]) / (own[worse] + own[better]);
            var wanted = Math.Min(toEqualShares, own[better] - unserved[better]);
            var moved = wanted > negligible ? Send(better, worse, wanted) : 0;
            unserved[worse] -= moved;
            unserved[better] += moved;
            return moved > 0;
        }

        var hasMoved = true;
        for (var sweep = 0; sweep < MostSweeps && hasMoved; sweep++)
        {
            hasMoved = false;
            for (var pair = 0; pair < _zones * _zones; pair++)
                hasMoved |= Level(worse: pair / _zones, better: pair % _zones);
        }
    }

    private bool FindWay(int from, int to)
    {
        const int Unreached = -1;
        Array.Fill(_cameFrom, Unreached);
        _cameFrom[from] = from;
        _queue.Clear();
        _queue.Enqueue(from);

        while (_cameFrom[to] == Unreached && _queue.TryDequeue(out var zone))
        {
            for (var next = 0; next < _zones; next++)
            {
                if (_cameFrom[next] != Unreached || _room[zone, next] <= negligible)
                    continue;
                _cameFrom[next] = zone;
                _queue.Enqueue(next);
            }
        }

        return _cameFrom[to] != Unreached;
    }
}
