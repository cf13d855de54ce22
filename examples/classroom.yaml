# A town for a class to play:  actormarket serve examples/classroom.yaml --players 12
# Goods are scarce, and the platform hands them out by what the shops say that they need.
# It starts with no enforcement. The host adds fines, and then audits.
rounds: 3
mechanism: {name: posted-price, price: 20}
enforcement: {fine: 0, audit_probability: 0}

# Freight is free, so no shop is better placed than another. A lottery decides who is served first.
network: {topology: grid, cost: 0}

defaults: {price: 50, penalty: 10, purchase_cost: 20}

# Players fill the seats in this order. A seat that stays empty tells the truth.
retailers:
  # --players sets how many. A shop is always short. Its outlet pays 10 more for a leftover than a delivery costs.
  - id: shop
    count: 16
    stock: {uniform: {min: 20, max: 34}}
    demand: {uniform: {min: 36, max: 48}}
    salvage: 30

  # Together the depots have about five sixths of what the shops need. --players keeps that share.
  - {id: depot, count: 4, stock: {uniform: {min: 45, max: 55}}, demand: 0, salvage: 5}
