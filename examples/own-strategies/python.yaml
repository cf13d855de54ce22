# The two shops, with the seller played by a Python program. Run it with --allow-code.
rounds: 8
network:
  edges: [{from: seller, to: buyer, cost: 10}]
defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
retailers:
  - {id: seller, stock: 110, strategy: {name: program, command: [python3, cautious.py]}}
  - {id: buyer, stock: 90, weight: 2}
