# The two shops, with the seller's strategy from an assembly. Build it, then run this with --allow-code:
#   dotnet build examples/own-strategies/LowBall -c Release
plugins: [LowBall/bin/Release/net10.0/LowBall.dll]
network:
  edges: [{from: seller, to: buyer, cost: 10}]
defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
retailers:
  - {id: seller, stock: 110, strategy: low-ball}
  - {id: buyer, stock: 90, weight: 2}
