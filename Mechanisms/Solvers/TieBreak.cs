using System.Runtime.InteropServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Turns any optimal plan into the one canonical plan: among all optima, the first seller sends as much as it can
/// to the first buyer, then to the second, and so on through the sellers. A liar's result depends on which optimum
/// is chosen, so the choice must not depend on the solver.
/// <para>
/// The optima are the plans that use only tight lanes (y_i + y_k = c_ik) and leave units unused only where y = 0.
/// An extra seller and an extra buyer, both last, stand for unused units; then one optimum differs from another by
/// cycles of tight lanes. Each lane in turn takes all that cycles through later lanes can bring it.
/// </para>
/// </summary>
internal sealed class TieBreak
{
    private const int None = -1;

    private readonly List<int> _tightBuyers = [];
    private readonly List<Arc> _arcs = [];
    private readonly List<int> _reachedBuyers = [];
    private readonly List<int> _reachedSellers = [];
    private Seller[] _sellers = [];
    private Buyer[] _buyers = [];
    private int _search;
    private int _blocks;

    private Span<Arc> Arcs => CollectionsMarshal.AsSpan(_arcs);

    /// <param name="treeArcs">
    /// How many tight arcs are known to form a tree. If there are no others, no cycle exists.
    /// </param>
    public void Apply(TransportProblem problem, TransportSolution solution, int treeArcs = 0)
    {
        if (FindTightLanes(problem, solution) <= treeArcs)
        {
            solution.Plan.Sort();
            return;
        }

        LoadFlows(problem, solution);
        solution.Plan.Clear();
        for (var seller = 0; seller < problem.Sellers; seller++)
        {
            for (var arc = _sellers[seller].FirstOut; arc != None; arc = Arcs[arc].NextOut)
                (_buyers[Arcs[arc].Buyer].Unfixed, Arcs[arc].Units) = (Arcs[arc].Units, 0);

            var left = problem.Quantities[seller];
            for (var lane = _sellers[seller].FirstTight; left > 0; lane++)
            {
                var buyer = _tightBuyers[lane];
                var units = _buyers[buyer].Unfixed;
                _buyers[buyer].Unfixed = 0;
                while (units < left
                    && _buyers[buyer].Block == _sellers[seller].Block
                    && FindCycle(buyer) is var last and not None)
                    units += Turn(buyer, last);
                if (units > 0 && buyer < problem.Buyers)
                    solution.Plan.Add(new Flow(seller, buyer, units));
                left -= units;
            }
        }
    }

    // Returns their number, the extra seller's lane to the extra buyer aside.
    private int FindTightLanes(TransportProblem problem, TransportSolution solution)
    {
        var (spareSeller, spareBuyer) = (problem.Sellers, problem.Buyers);
        Buffers.Fit(ref _sellers, spareSeller + 2);
        _tightBuyers.Clear();
        var buyerDuals = solution.Duals[problem.Sellers..];
        for (var seller = 0; seller <= spareSeller; seller++)
        {
            _sellers[seller] = new Seller { FirstTight = _tightBuyers.Count, FirstOut = None };
            var dual = seller < spareSeller ? solution.Duals[seller] : 0;
            var values = seller < spareSeller ? problem.Row(seller) : [];

            // Every buyer is written, and only the tight ones kept, which spares a branch that ties make unpredictable.
            var count = _tightBuyers.Count;
            CollectionsMarshal.SetCount(_tightBuyers, count + buyerDuals.Length + 1);
            var tight = CollectionsMarshal.AsSpan(_tightBuyers);
            for (var buyer = 0; buyer < buyerDuals.Length; buyer++)
            {
                tight[count] = buyer;
                count = unchecked(count + (dual + buyerDuals[buyer] == (values.IsEmpty ? 0 : values[buyer]) ? 1 : 0));
            }
            tight[count] = spareBuyer;
            CollectionsMarshal.SetCount(_tightBuyers, count + (dual == 0 ? 1 : 0));
        }
        return (_sellers[spareSeller + 1].FirstTight = _tightBuyers.Count) - 1;
    }

    private void LoadFlows(TransportProblem problem, TransportSolution solution)
    {
        var (spareSeller, spareBuyer) = (problem.Sellers, problem.Buyers);
        _arcs.Clear();
        _search = _blocks = 0;
        Buffers.Fit(ref _buyers, spareBuyer + 1);
        _buyers.AsSpan(0, spareBuyer + 1).Fill(new Buyer { FirstIn = None });

        var unused = problem.Nodes <= 128 ? stackalloc long[problem.Nodes] : new long[problem.Nodes];
        solution.CountUnused(problem, unused);
        foreach (var (seller, buyer, units) in solution.Plan)
            NewArc(seller, buyer, units);
        for (var node = 0; node < problem.Nodes; node++)
        {
            if (unused[node] > 0)
                NewArc(Math.Min(node, spareSeller), node < spareSeller ? spareBuyer : node - spareSeller, unused[node]);
        }
        NewArc(spareSeller, spareBuyer, long.MaxValue / 2);
    }

    // Searches from a buyer, back along flows and on along tight lanes, for a buyer that the current seller could
    // serve less. What a failed search reached has no way out, so it becomes a block that no later cycle enters.
    private int FindCycle(int first)
    {
        var block = _buyers[first].Block;
        _reachedBuyers.Clear();
        _reachedSellers.Clear();
        _buyers[first].Search = ++_search;
        _reachedBuyers.Add(first);
        for (var i = 0; i < _reachedBuyers.Count; i++)
        {
            for (var arc = _buyers[_reachedBuyers[i]].FirstIn; arc != None; arc = Arcs[arc].NextIn)
            {
                if (Arcs[arc].Units > 0 && ReachSeller(arc, block) is var last and not None)
                    return last;
            }
        }

        _blocks++;
        foreach (var buyer in _reachedBuyers)
            _buyers[buyer].Block = _blocks;
        foreach (var seller in _reachedSellers)
            _sellers[seller].Block = _blocks;
        return None;
    }

    private int ReachSeller(int arc, int block)
    {
        var seller = Arcs[arc].Seller;
        if (_sellers[seller].Search == _search || _sellers[seller].Block != block)
            return None;
        _sellers[seller].Search = _search;
        _reachedSellers.Add(seller);
        var (first, end) = (_sellers[seller].FirstTight, _sellers[seller + 1].FirstTight);
        foreach (var buyer in CollectionsMarshal.AsSpan(_tightBuyers)[first..end])
        {
            ref var reached = ref _buyers[buyer];
            if (reached.Search == _search || reached.Block != block)
                continue;
            (reached.Search, reached.Via) = (_search, arc);
            if (reached.Unfixed > 0)
                return buyer;
            _reachedBuyers.Add(buyer);
        }
        return None;
    }

    // Sends as many units round the cycle as it allows.
    private long Turn(int first, int last)
    {
        var units = _buyers[last].Unfixed;
        for (var buyer = last; buyer != first; buyer = Arcs[_buyers[buyer].Via].Buyer)
            units = Math.Min(units, Arcs[_buyers[buyer].Via].Units);

        _buyers[last].Unfixed -= units;
        for (var buyer = last; buyer != first; buyer = Arcs[_buyers[buyer].Via].Buyer)
        {
            Arcs[_buyers[buyer].Via].Units -= units;
            AddFlow(Arcs[_buyers[buyer].Via].Seller, buyer, units);
        }
        return units;
    }

    private void AddFlow(int seller, int buyer, long units)
    {
        var arc = _sellers[seller].FirstOut;
        while (arc != None && Arcs[arc].Buyer != buyer)
            arc = Arcs[arc].NextOut;
        if (arc == None)
            NewArc(seller, buyer, units);
        else
            Arcs[arc].Units += units;
    }

    private void NewArc(int seller, int buyer, long units)
    {
        _arcs.Add(new Arc(seller, buyer, _sellers[seller].FirstOut, _buyers[buyer].FirstIn, units));
        _sellers[seller].FirstOut = _buyers[buyer].FirstIn = _arcs.Count - 1;
    }

    private record struct Arc(int Seller, int Buyer, int NextOut, int NextIn, long Units);

    private record struct Seller(int FirstTight, int FirstOut, int Search, int Block);

    /// <param name="Unfixed">What the current seller sends here on a lane whose turn has not come.</param>
    /// <param name="Via">The flow, into the buyer before, through which the search came.</param>
    private record struct Buyer(long Unfixed, int FirstIn, int Via, int Search, int Block);
}
