# Every way to break the rules, each against an honest partner of its own.
# No offender gains, and no partner loses.
mechanism: {name: vcg}
enforcement:
  outside_price: 80
  fine: 50               # for each unit in breach
  audit_probability: 1   # at 0, the hider is never caught

network:
  edges:
    - {from: boaster, to: honest-1, cost: 10}
    - {from: honest-2, to: hoarder, cost: 10}
    - {from: honest-3, to: hider, cost: 10}
    - {from: keeper, to: honest-4, cost: 10}
    - {from: honest-5, to: rejecter, cost: 10}
    - {from: mute, to: honest-6, cost: 10}

defaults: {demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20}

retailers:
  # Offers 20 units and has 10. It must buy the rest outside, which the platform never sees.
  - {id: boaster, stock: 110, strategy: phantom-stock}
  - {id: honest-1, stock: 80}

  # Asks for 20 units and can sell 10. The sales check shows the rest unsold.
  - {id: hoarder, stock: 90, strategy: phantom-demand}
  - {id: honest-2, stock: 120}

  # The same, but hides its own units and sells the delivered ones. Only the audit finds them.
  - {id: hider, stock: 90, strategy: hide-stock}
  - {id: honest-3, stock: 120}

  # Will not ship. The platform buys the goods outside at its expense.
  - {id: keeper, stock: 110, strategy: refuse-to-ship}
  - {id: honest-4, stock: 90}

  # Turns the delivery away, and pays for it all the same.
  - {id: rejecter, stock: 90, strategy: refuse-to-accept}
  - {id: honest-5, stock: 110}

  # Never reports. That is no violation: it sits the round out.
  - {id: mute, stock: 110, strategy: silent}
  - {id: honest-6, stock: 90}
