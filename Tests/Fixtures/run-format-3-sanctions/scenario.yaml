seed: 1
rounds: 8
deadline_seconds: 5
mechanism: {name: vcg}
enforcement: {fine: 40, audit_probability: 0.2, fine_cap: 400, audit_cost: 15, audit_false_alarms: 0.5, sanctions: [{name: "watched", rounds: 3, audit_probability: 0.6}, {name: "suspended", rounds: 2, suspend: true}]}
network: {topology: line, cost: 10, routing: shortest}
retailers:
  - {id: "depot", stock: 130, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 0, weight: 1}
  - {id: "shop", stock: 90, demand: 100, price: 50, penalty: 10, salvage: 30, purchase_cost: 0, weight: 1, strategy: {name: hide-stock, units: 20}}
