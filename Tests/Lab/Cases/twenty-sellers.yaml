# With the truth and {name: shade-salvage, factor: 9}, 6.3% of the sellers lie in equilibrium.
mechanism: dual-price
network: {topology: complete, cost: 10}
defaults: {price: 50, penalty: 10, salvage: 5}
retailers:
  - {id: s, count: 20, stock: 110, demand: 100}
  - {id: b, stock: 0, demand: 195}
