# The two shops of docs/tutorial.md. North has 20 units too many, and south has 10 too few.
mechanism: vcg
network:
  edges: [{from: north, to: south, cost: 10}]
defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
retailers:
  - {id: north, stock: 120}
  - {id: south, stock: 90}
