seed: 1
rounds: 6
deadline_seconds: 5
mechanism: {name: posted-price, seller_share: 0.5}
enforcement: {fine: deterrent, audit_probability: 0}
network: {topology: complete, cost: 10, routing: shortest}
retailers:
  - {id: "seller1", stock: 110, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 0, weight: 1}
  - {id: "seller2", stock: 110, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 0, weight: 1}
  - {id: "seller3", stock: 110, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 0, weight: 1}
  - {id: "buyer", stock: 90, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 0, weight: 1}
