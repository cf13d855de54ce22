# Dual prices reward scarcity (Granot and Sošić). With 10 to sell and 6 wanted, the seller's units
# are priced at nothing. Offering only 5 earns it the whole margin of 4 on each.
mechanism: {name: dual-price}
network:
  edges: [{from: seller, to: buyer, cost: 1}]
defaults: {demand: 10, price: 6, penalty: 0, salvage: 1}
retailers:
  - {id: seller, stock: 20}
  - {id: buyer, stock: 4}
