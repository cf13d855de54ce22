# Eight shops on a road network, over twenty rounds of random stock and demand.
# Five tell the truth and three do not.
rounds: 20

mechanism:
  name: wvt
  weights: {centrality: closeness}   # remote shops weigh more

network:
  edges:
    - {from: centre, to: harbour, cost: 4}
    - {from: centre, to: station, cost: 3}
    - {from: centre, to: campus, cost: 5}
    - {from: station, to: ring-road, cost: 2}   # no retailer has this name, so it is a junction
    - {from: ring-road, to: airport, cost: 6}
    - {from: ring-road, to: mall, cost: 4}
    - {from: harbour, to: island, cost: 12}
    - {from: campus, to: hilltop, cost: 8}

defaults:
  stock: {normal: {mean: 500, sd: 50}}
  demand: {normal: {mean: 500, sd: 50}}
  price: 50
  penalty: 10
  salvage: 5
  purchase_cost: 20

retailers:
  - {id: centre, strategy: {name: shade-salvage, factor: 0.8}}
  - {id: harbour}
  - {id: station}
  - {id: campus}
  - {id: airport, strategy: {name: phantom-stock, units: 20}}
  - {id: mall, salvage: 20, strategy: {name: phantom-demand, units: 20}}   # it has an outlet for leftovers
  - {id: island}
  - {id: hilltop}
