# A counterexample to the paper's Theorem 1. The seller weighs less than its buyer, so the
# price is its own reported salvage value, and the side payment rewards a low one.
# The truth gains it 900; reporting 0 in place of 5 gains it 950.
mechanism: {name: wvt}
network:
  edges: [{from: seller, to: buyer, cost: 10}]
defaults: {demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20}
retailers:
  - {id: seller, stock: 110, weight: 1, strategy: {name: fixed-report, salvage: 0}}
  - {id: buyer, stock: 90, weight: 2}
