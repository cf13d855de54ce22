# Two sellers learn, each from its own gains alone, that understating salvage pays under wvt.
# With --mechanism wvt-floor the lie no longer beats the truth.
rounds: 1000
mechanism: {name: wvt}
network:
  edges: [{from: greedy, to: north, cost: 10}, {from: matcher, to: south, cost: 10}]
defaults: {demand: 100, price: 50, penalty: 10, salvage: 15}
retailers:
  - {id: greedy, stock: 110, strategy: bandit}
  - {id: matcher, stock: 110, strategy: regret-matching}
  - {id: north, stock: 80, weight: 2}
  - {id: south, stock: 80, weight: 2}
