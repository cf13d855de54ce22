# A thousand retailers on a grid of streets, a tenth of them lying.
rounds: 5
mechanism: {name: wvt, weights: {centrality: closeness}}
network: {topology: grid, cost: 2}
defaults:
  stock: {normal: {mean: 500, sd: 50}}
  demand: {normal: {mean: 500, sd: 50}}
  price: 50
  penalty: 10
  salvage: 5
retailers:
  - {id: shop-, count: 900}
  - {id: liar-, count: 100, strategy: {name: random, spread: 0.05}}
