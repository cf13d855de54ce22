# The pair gains 3,650 unseen if the seller reports a salvage value of 0 and the buyer hides 90 units. Neither gains alone.
mechanism: vcg
network: {edges: [{from: seller, to: buyer, cost: 10}]}
defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
retailers:
  - {id: seller, stock: 200}
  - {id: buyer, stock: 90}
