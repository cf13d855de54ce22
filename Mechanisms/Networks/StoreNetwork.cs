namespace ActorMarket.Mechanisms;

/// <summary>
/// The network that all products share. Every product asks for the same lanes in every round, so a store's are worked
/// out once.
/// </summary>
internal sealed class StoreNetwork
{
    // Their table takes 32 MB at most.
    private const int MostStoresInTable = 2000;

    private readonly int[] _allStores;
    private readonly int[] _regionOf;
    private readonly long[]?[] _freightFrom;

    public StoreNetwork(Network network)
    {
        (Network, _regionOf) = (network, network.RegionNumbers());
        (_allStores, _freightFrom) = ([.. Enumerable.Range(0, _regionOf.Length)], new long[]?[_regionOf.Length]);
    }

    public Network Network { get; }

    public int RegionOf(int store) => _regionOf[store];

    /// <summary>Null where there are too many stores to keep a table.</summary>
    public long[]? FreightToAllFrom(int store)
    {
        if (_freightFrom[store] is not null || _allStores.Length > MostStoresInTable)
            return _freightFrom[store];
        var freight = new long[_allStores.Length];
        Network.FreightFrom(store, _allStores, freight);
        Volatile.Write(ref _freightFrom[store], freight);
        return freight;
    }
}
