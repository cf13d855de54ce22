# The paper's figure 2 on a star: ten retailers, alike but for their place. r1 is the hub.
mechanism: {name: wvt, weights: {centrality: closeness}}
network: {topology: star, cost: 10}
defaults:
  stock: {normal: {mean: 500, sd: 50}}
  demand: {normal: {mean: 500, sd: 50}}
  price: 50
  penalty: 10
  salvage: 5
  purchase_cost: 20
retailers: {count: 10}
