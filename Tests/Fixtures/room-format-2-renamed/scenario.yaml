seed: 1
rounds: 1
deadline_seconds: 60
mechanism: {name: wvt}
enforcement: {fine: deterrent, audit_probability: 0}
network:
  directed: false
  routing: shortest
  closeness: hops
  edges:
    - {from: "seller", to: "buyer", cost: 10}
retailers:
  - {id: "seller", stock: 110, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20, weight: 1, strategy: {name: fixed-report, salvage: 0}}
  - {id: "buyer", stock: 90, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20, weight: 2}
