# A mechanism from an assembly. Build it, then run this with --allow-code:
#   dotnet build examples/own-mechanism/CarbonLevy -c Release
# The levy makes the haul to the far shop not worth its while. Under vcg, both shops would be served.
plugins: [CarbonLevy/bin/Release/net10.0/CarbonLevy.dll]
mechanism: {name: carbon-levy, rate: 0.5}
network:
  edges: [{from: seller, to: near, cost: 10}, {from: seller, to: far, cost: 40}]
defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
retailers:
  - {id: seller, stock: 120}
  - {id: near, stock: 90}
  - {id: far, stock: 90}
