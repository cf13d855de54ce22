# Five shops and a depot, whose stock must last two weeks. The files are made up.
# To plan: actormarket clear scenario.yaml --next
horizon: 2
retailers: stores.csv
history:
  file: sales.csv
  latest_stock: count.csv      # today's, by lot, with what is on its way
  products: products.csv       # with each one's price, salvage value, pack and size
  sold_out: estimate           # a shop that sold out could have sold more
defaults: {penalty: 0.5}
network:
  cost_per_km: 0.002           # for each unit
  truck_cost: 25               # for each van, which all products share
  truck_size: 120
