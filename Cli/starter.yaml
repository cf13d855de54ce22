# yaml-language-server: $schema=scenario.schema.json
#
#   actormarket run scenario.yaml --out results    play it
#   actormarket report results                     draw it
#   actormarket deviate scenario.yaml              find the best lie

seed: 1       # fixes every random draw
rounds: 10    # each is a fresh market

# `actormarket list` shows the others. The paper's is: {name: wvt, weights: {centrality: closeness}}
mechanism: vcg

# Values for the retailers that give none of their own.
defaults:
  stock: {normal: {mean: 100, sd: 15}}    # private, like salvage and purchase_cost
  demand: {normal: {mean: 100, sd: 15}}
  price: 50            # what a consumer pays for a unit
  penalty: 10          # the cost of each unit of unmet demand
  salvage: 5           # what a unit left over fetches
  purchase_cost: 20

# Or a table, with these keys as its columns: retailers: stores.csv
retailers:
  - {id: north}
  - {id: south, stock: {normal: {mean: 85, sd: 15}}}
  - {id: east, strategy: {name: phantom-stock, units: 10}}
  - {id: west, salvage: 12}

# Or {topology: ring, cost: 5}, or {cost_per_km: 0.03} with each retailer's latitude and longitude.
network:
  edges:
    - {from: north, to: depot, cost: 3}    # the depot is a junction, as no retailer has its name
    - {from: south, to: depot, cost: 4}
    - {from: east, to: depot, cost: 6}
    - {from: west, to: north, cost: 2}

# Under vcg, the default enforcement lets no lie about stock pay. Weaken it to see one that does.
# enforcement: {outside_price: 20, fine: 0, audit_probability: 0}

# To play your own exports, one round for each period, let `actormarket init mine.yaml --from FILE…` write the scenario.
