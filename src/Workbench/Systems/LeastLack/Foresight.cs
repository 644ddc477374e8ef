namespace Workbench;

/// <summary>The least lack that a situation allows if its future is known, and the flows that give it.</summary>
/// <remarks>
/// Each tight step has a node for each zone, and one for each store that has a level. The steps between them merge into
/// a supply of the stores.
/// </remarks>
internal sealed class Foresight
{
    private const int None = -1;

    // The solver's own rounding must stay well below what counts as a lack.
    private const double FinerThanRounding = 1e-3;

    private readonly Situation _situation;
    private readonly FlowNetwork _network;
    private readonly List<int> _steps;
    private readonly (int From, int To)[] _pairs;

    // By tight step.
    private readonly int[] _firstZoneNode;
    private readonly int[,] _outArcs;
    private readonly int[,] _inArcs;
    private readonly int[,] _linkArcs;
    private readonly double[,] _linkFlows;

    private Foresight(Situation situation, FlowNetwork network)
    {
        _situation = situation;
        _network = network;
        _steps = situation.TightSteps;

        var zones = Enumerable.Range(0, situation.Zones).ToList();
        var allPairs = zones.SelectMany(from => zones.Skip(from + 1), (from, to) => (From: from, To: to));
        _pairs =
        [
            .. allPairs.Where(pair => situation.Links[pair.From, pair.To] + situation.Links[pair.To, pair.From] > 0),
        ];

        _firstZoneNode = new int[_steps.Count];
        _outArcs = new int[_steps.Count, situation.Stores.Length];
        _inArcs = new int[_steps.Count, situation.Stores.Length];
        _linkArcs = new int[_steps.Count, _pairs.Length];
        _linkFlows = new double[_steps.Count, _pairs.Length];
    }

    /// <summary>The lacks, in the order of their steps. Earlier steps are served first, which concentrates them.</summary>
    public List<Lack> Lacks { get; } = [];

    /// <summary>Where there would be a lack if it were spread evenly over all steps that can share it.</summary>
    public List<(int Step, int Zone)> Shared { get; } = [];

    /// <param name="situation">The situation.</param>
    /// <param name="memory">A network to reuse. The flows of a solution last only until it is used again.</param>
    public static Foresight Solve(Situation situation, FlowNetwork? memory = null)
    {
        var foresight = new Foresight(situation, memory ?? new());
        foresight.Build();
        foresight._network.Solve();
        foresight.ReadLacks();
        return foresight;
    }

    /// <summary>The MW that a store must give in each step, and those that it may take.</summary>
    public (double[] Duty, double[] Allotted) PlanOf(int store)
    {
        var duty = new double[_situation.Steps];
        var allotted = Flows.Constant(_situation.Stores[store].Pumps, _situation.Steps);
        foreach (var (tight, step) in _steps.Index())
        {
            var given = NetOutput(tight, store);
            duty[step] = Math.Max(0, given);
            allotted[step] = Math.Max(0, -given);
        }

        return (duty, allotted);
    }

    /// <summary>The MW that go from one zone straight to another in each step.</summary>
    public double[] FlowBetween(int from, int to)
    {
        var flow = new double[_situation.Steps];
        var pair = Array.IndexOf(_pairs, (Math.Min(from, to), Math.Max(from, to)));
        for (var tight = 0; pair != None && tight < _steps.Count; tight++)
            flow[_steps[tight]] = Math.Sign(to - from) * _linkFlows[tight, pair];
        return flow;
    }

    private void Build()
    {
        _network.Clear(FinerThanRounding * _situation.Rounding);
        foreach (var (tight, step) in _steps.Index())
            AddZones(tight, step);

        foreach (var (index, store) in _situation.Stores.Index())
        {
            if (store.Limit is { } limit)
                AddLevels(index, store, limit);
            else
                AddPeriods(index, store);
        }
    }

    private void AddZones(int tight, int step)
    {
        var first = _network.AddNode(_situation.Margins[0][step]);
        for (var zone = 1; zone < _situation.Zones; zone++)
            _network.AddNode(_situation.Margins[zone][step]);
        _firstZoneNode[tight] = first;

        for (var pair = 0; pair < _pairs.Length; pair++)
        {
            var (from, to) = _pairs[pair];
            var links = _situation.Links;
            _linkArcs[tight, pair] = _network.AddArc(
                first + from,
                first + to,
                links[from, to],
                roomBack: links[to, from]
            );
        }
    }

    private void AddLevels(int index, Store store, double limit)
    {
        var node = _network.AddNode(store.Initial);
        void MoveOn(double gain)
        {
            var next = _network.AddNode(gain);
            _network.CarryAlong(_network.AddArc(node, next, limit));
            node = next;
        }

        var nextStep = 0;
        for (var tight = 0; tight < _steps.Count; tight++)
        {
            var step = _steps[tight];
            if (step > nextStep)
                MoveOn(store.GainIn(nextStep, step));

            MoveOn(store.Inflow?[step] ?? 0);
            Connect(index, store, node, tight);
            nextStep = step + 1;
        }
    }

    private void AddPeriods(int index, Store store)
    {
        var tight = 0;
        foreach (var period in store.Periods)
        {
            var firstTight = tight;
            while (tight < _steps.Count && _steps[tight] < period.First + period.Count)
                tight++;

            var easySteps = period.Count - (tight - firstTight);
            var node = _network.AddNode(period.Energy + store.GainIn(0, easySteps));
            for (var inPeriod = firstTight; inPeriod < tight; inPeriod++)
                Connect(index, store, node, inPeriod);
        }
    }

    private void Connect(int index, Store store, int node, int tight)
    {
        var zone = _firstZoneNode[tight] + store.Zone;
        _outArcs[tight, index] = _network.AddArc(node, zone, store.Offer[_steps[tight]]);
        _inArcs[tight, index] = store.Pumps > 0 ? _network.AddArc(zone, node, store.Pumps, store.Efficiency) : None;
        _network.ServeAlong(_outArcs[tight, index]);
    }

    // Only a storage without losses can have flows both ways, and for that they cancel.
    private double NetOutput(int tight, int store) =>
        _network.FlowOn(_outArcs[tight, store])
        - (_inArcs[tight, store] == None ? 0 : _network.FlowOn(_inArcs[tight, store]));

    private void ReadLacks()
    {
        var grid = new LinkGrid(_situation.Links, FinerThanRounding * _situation.Rounding);
        var unserved = new double[_situation.Zones];

        for (var tight = 0; tight < _steps.Count; tight++)
        {
            for (var pair = 0; pair < _pairs.Length; pair++)
            {
                var (from, to) = _pairs[pair];
                grid[from, to] = _situation.Links[from, to] - _network.RoomOn(_linkArcs[tight, pair]);
            }

            for (var zone = 0; zone < unserved.Length; zone++)
                unserved[zone] = _network.LackAt(_firstZoneNode[tight] + zone);
            if (_pairs.Length > 0 && unserved.Max() > _situation.Rounding)
                grid.Share(unserved, OwnLacks(tight));

            for (var pair = 0; pair < _pairs.Length; pair++)
                _linkFlows[tight, pair] = grid[_pairs[pair].From, _pairs[pair].To];
            Record(tight, unserved);
        }

        if (Lacks.Count == 0)
            Shared.Clear();
    }

    private void Record(int tight, double[] unserved)
    {
        for (var zone = 0; zone < unserved.Length; zone++)
        {
            if (unserved[zone] > _situation.Rounding)
                Lacks.Add(new(_steps[tight], zone, unserved[zone]));
            if (_network.MayBeShort(_firstZoneNode[tight] + zone))
                Shared.Add((_steps[tight], zone));
        }
    }

    /// <summary>What each zone would lack with no links, after what its own stores give.</summary>
    private double[] OwnLacks(int tight)
    {
        var balances = Array.ConvertAll(_situation.Margins, margin => margin[_steps[tight]]);
        foreach (var (index, store) in _situation.Stores.Index())
            balances[store.Zone] += Math.Max(0, NetOutput(tight, index));
        return Array.ConvertAll(balances, balance => Math.Max(0, -balance));
    }
}
