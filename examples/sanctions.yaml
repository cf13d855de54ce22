# A platform that remembers. Fines are capped, so one fine is not enough.
rounds: 20
mechanism: vcg
enforcement:
  fine: 40
  fine_cap: 400
  audit_probability: 0.2
  audit_cost: 15
  sanctions:
    - {name: watched, audit_probability: 0.6, rounds: 3}
    - {name: suspended, suspend: true, rounds: 2}

network: {topology: line, cost: 10}
defaults: {demand: 100, price: 50, penalty: 10}
retailers:
  - {id: depot, stock: 130, salvage: 5}

  # It needs 10 units. Its outlet pays 15 more for each further one than a delivery costs.
  - {id: shop, stock: 90, salvage: 30, strategy: {name: hide-stock, units: 20}}
