# Under phantom-demand, mall gains 230 in every draw, although the mean over all retailers is a loss.
mechanism: vcg
enforcement: {fine: 0}
network: {topology: complete, cost: 2}
defaults: {price: 50, penalty: 10, salvage: 0, stock: {uniform: {min: 80, max: 95}}, demand: 100}
retailers:
  - {id: depot, stock: 300, salvage: 15}
  - {id: mall, salvage: 40}
  - {id: a}
  - {id: b}
  - {id: c}
