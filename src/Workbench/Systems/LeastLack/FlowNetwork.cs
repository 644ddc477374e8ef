using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>A maximum flow with losses, from nodes that have a supply to nodes that have a need.</summary>
/// <remarks>
/// Truemper's method: give each node its worth, the largest share of a unit there that can reach a lack. Push all that
/// can go along the arcs that keep that worth, and repeat until no supply has any.
/// </remarks>
internal sealed class FlowNetwork
{
    private const int None = -1;
    private const double SameWorth = 1e-10;

    private readonly List<Node> _nodes = [];
    private readonly List<int> _needy = [];
    private readonly List<int> _queue = [];

    // Arcs come in pairs. The second takes back what the first has carried.
    private readonly List<Arc> _arcs = [];

    private double _negligible;
    private int _search;

    private Span<Node> Nodes => CollectionsMarshal.AsSpan(_nodes);

    private Span<Arc> Arcs => CollectionsMarshal.AsSpan(_arcs);

    /// <summary>Starts a new network in the same memory.</summary>
    public void Clear(double negligible)
    {
        _nodes.Clear();
        _arcs.Clear();
        _needy.Clear();
        _negligible = negligible;
        _search = 0;
    }

    /// <summary>A node with a supply, or below zero a need. Needs that are added earlier are served first.</summary>
    public int AddNode(double balance)
    {
        var need = Math.Max(0, -balance);
        if (need > 0)
            _needy.Add(_nodes.Count);

        _nodes.Add(
            new()
            {
                Supply = Math.Max(0, balance),
                Need = need,
                Lack = need,
                FirstArc = None,
            }
        );
        return _nodes.Count - 1;
    }

    public void AddSupply(int node, double amount) => Nodes[node].Supply += amount;

    /// <summary>An arc of which a share arrives. A lossless one may have room for the way back too.</summary>
    public int AddArc(int from, int to, double room, double gain = 1, double roomBack = 0)
    {
        var arc = _arcs.Count;
        _arcs.Add(
            new()
            {
                To = to,
                Room = room,
                Gain = gain,
                Next = Nodes[from].FirstArc,
            }
        );
        _arcs.Add(
            new()
            {
                To = from,
                Room = roomBack,
                Gain = 1 / gain,
                Next = Nodes[to].FirstArc,
            }
        );
        Nodes[from].FirstArc = arc;
        Nodes[to].FirstArc = arc + 1;
        return arc;
    }

    /// <summary>Moves supply along a lossless arc, to where it will be wanted. That only saves searching for it.</summary>
    public void CarryAlong(int arc) => Nodes[Arcs[arc].To].Supply += TakeAlong(arc, double.PositiveInfinity);

    /// <summary>Serves a lack straight along a lossless arc. The solution may still take that back.</summary>
    public void ServeAlong(int arc)
    {
        ref var needy = ref Nodes[Arcs[arc].To];
        needy.Lack -= TakeAlong(arc, needy.Lack);
    }

    public double LackAt(int node) => Nodes[node].Lack;

    public double RoomOn(int arc) => Arcs[arc].Room;

    /// <summary>What enters an arc that has no room of its own for the way back.</summary>
    public double FlowOn(int arc) => Arcs[arc + 1].Room / Arcs[arc].Gain;

    /// <summary>Whether a node is short in some of the flows with the least lack.</summary>
    public bool MayBeShort(int node) => Nodes[node].Need > _negligible && Nodes[node].Worth > 1 - SameWorth;

    /// <summary>Finds the least lack, and of all flows that have it, the one that serves the earliest needs best.</summary>
    public void Solve()
    {
        while (FindWorths())
            ServeInOrder();

        // Whatever could go to a lack with no loss is handed out anew.
        foreach (var index in _needy.Where(MayBeShort))
        {
            ref var node = ref Nodes[index];
            node.Supply = node.Need - node.Lack;
            node.Lack = node.Need;
        }

        ServeInOrder();
    }

    private double TakeAlong(int arc, double most)
    {
        ref var source = ref Nodes[Arcs[arc + 1].To];
        var amount = Math.Min(most, Math.Min(source.Supply, Arcs[arc].Room));
        source.Supply -= amount;
        Arcs[arc].Room -= amount;
        Arcs[arc + 1].Room += amount;
        return amount;
    }

    /// <summary>Labels the nodes by Bellman and Ford's method. Returns whether any supply can still reach a lack.</summary>
    private bool FindWorths()
    {
        var nodes = Nodes;
        var arcs = Arcs;
        _queue.Clear();
        for (var index = 0; index < nodes.Length; index++)
        {
            ref var node = ref nodes[index];
            node.IsCutOff = false;
            node.IsQueued = node.Lack > _negligible;
            node.Worth = node.IsQueued ? 1 : 0;
            if (node.IsQueued)
                _queue.Add(index);
        }

        var reachesSupply = false;
        for (var next = 0; next < _queue.Count; next++)
        {
            ref var node = ref nodes[_queue[next]];
            node.IsQueued = false;
            reachesSupply |= node.Supply > _negligible;

            for (var outward = node.FirstArc; outward != None; outward = arcs[outward].Next)
            {
                ref var inward = ref arcs[outward ^ 1];
                ref var neighbour = ref nodes[arcs[outward].To];
                var worth = inward.Gain * node.Worth;
                if (inward.Room <= _negligible || worth <= neighbour.Worth * (1 + SameWorth))
                    continue;

                neighbour.Worth = worth;
                if (!neighbour.IsQueued)
                    _queue.Add(arcs[outward].To);
                neighbour.IsQueued = true;
            }
        }

        return reachesSupply;
    }

    private void ServeInOrder()
    {
        foreach (var needy in _needy)
        {
            while (Nodes[needy].Lack > _negligible && !Nodes[needy].IsCutOff)
                DrawFromNearest(needy);
        }
    }

    /// <summary>Searches outwards along the best arcs, and takes each supply until an arc is full or the lack is met.</summary>
    private void DrawFromNearest(int needy)
    {
        var nodes = Nodes;
        var arcs = Arcs;
        _search++;
        _queue.Clear();
        _queue.Add(needy);
        nodes[needy].Search = _search;

        for (var next = 0; next < _queue.Count; next++)
        {
            ref var node = ref nodes[_queue[next]];
            if (node.Supply > _negligible && !Push(_queue[next], needy))
                return;

            for (var outward = node.FirstArc; outward != None; outward = arcs[outward].Next)
            {
                ref var inward = ref arcs[outward ^ 1];
                ref var neighbour = ref nodes[arcs[outward].To];
                if (neighbour.Search == _search || neighbour.IsCutOff || inward.Room <= _negligible)
                    continue;
                if (inward.Gain * node.Worth < neighbour.Worth * (1 - 2 * SameWorth))
                    continue;

                neighbour.Search = _search;
                neighbour.Onward = outward ^ 1;
                _queue.Add(arcs[outward].To);
            }
        }

        foreach (var index in _queue)
            nodes[index].IsCutOff = true;
    }

    /// <summary>Sends all that it can along the search's way. Returns whether the supply alone was the limit.</summary>
    private bool Push(int source, int needy)
    {
        var nodes = Nodes;
        var arcs = Arcs;

        // In units of the source.
        var room = double.PositiveInfinity;
        var arriving = 1.0;
        for (var at = source; at != needy; at = arcs[nodes[at].Onward].To)
        {
            room = Math.Min(room, arcs[nodes[at].Onward].Room / arriving);
            arriving *= arcs[nodes[at].Onward].Gain;
        }

        room = Math.Min(room, nodes[needy].Lack / arriving);
        var isSupplyTheLimit = nodes[source].Supply < room - _negligible;
        var amount = Math.Min(room, nodes[source].Supply);

        nodes[source].Supply -= amount;
        for (var at = source; at != needy; at = arcs[nodes[at].Onward].To)
        {
            var arc = nodes[at].Onward;
            arcs[arc].Room -= amount;
            amount *= arcs[arc].Gain;
            arcs[arc ^ 1].Room += amount;
        }

        nodes[needy].Lack -= amount;
        return isSupplyTheLimit;
    }

    private struct Node
    {
        public double Supply;
        public double Need;
        public double Lack;
        public double Worth;
        public int FirstArc;
        public bool IsQueued;

        /// <summary>Whether a search has shown that no supply can reach it along the best arcs.</summary>
        public bool IsCutOff;

        /// <summary>The last search that came here.</summary>
        public int Search;

        /// <summary>The arc by which that search goes back to its lack.</summary>
        public int Onward;
    }

    private struct Arc
    {
        public int To;
        public int Next;
        public double Room;
        public double Gain;
    }
}
