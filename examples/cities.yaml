# Jacob and Mion (2020). docs/papers.md maps the paper's tables to these steps.
title: Why is revenue productivity higher in cities?
description: |
  Revenue TFP is split into efficiency, demand and scale, and each part is regressed on regional density. The data are
  generated, and the first step states their truth.

  To use your own, replace that step by one that gives a row for each firm, product and year, with the same columns.

options: {id: firm, time: year, product: product}

sets:
  within-products: {absorb: [product, year], cluster: [firm]}
  accounts:
    by: industry
    quantity: q
    revenue: r
    labour: l
    capital: k
    materials: m
    materials-cost: materials_cost
    controls: [density]
  density: {region: region, density: density, instruments: [density_1831, density_1891]}

steps:
  - name: products
    run: sample products
    options: {firms: 3000}

  - name: parts
    title: Tables 4 and 5. Technology, and the parts of revenue TFP
    run: decompose
    data: step:products
    use: accounts
    options: {method: fmmm, keep: [region, density, density_1831, density_1891]}

  - name: dgkp
    title: Tables 4 and 5 by the method of De Loecker, Goldberg, Khandelwal and Pavcnik
    note: >
      Jacob and Mion's main tables use this estimator. Its instruments are weak on the generated data, so the later steps use
      the first estimator. With your own data, set `method` to dgkp in the step called parts.
    run: decompose
    data: step:products
    use: accounts
    options: {method: dgkp}
    rows: false

  - name: costs
    title: Table 6. TFP, markups and prices against marginal cost
    run: regress
    data: step:parts
    use: within-products
    options: {outcomes: [tfp, markup, log_price], x: [log_marginal_cost]}
    rows: false

  - name: fundamentals
    title: Table 7. Revenue, cost and price against TFP and demand
    run: regress
    data: step:parts
    use: within-products
    options: {outcomes: [log_revenue, log_marginal_cost, log_price], x: [tfp, demand, inverse_markup]}
    rows: false

  - name: premium
    run: regress
    data: step:parts
    options: {y: tfpr, x: [density], cluster: [region]}
    cases:
      firms: {}
      revenue: {weights: sales}
    repeat:
      absorb: [[industry, year], [product, year]]
    report: false
    rows: false

  - name: composition
    title: Tables 9 and 10. Revenue TFP and density, within industries and within products
    table: [premium]

  - name: marginal-cost
    run: regress
    data: step:parts
    use: within-products
    options: {y: log_marginal_cost, x: [tfp, log_quantity]}
    cases:
      firms: {}
      revenue: {weights: sales}
    report: false
    rows: false

  - name: cost-function
    title: Table 13. Marginal cost against TFP and quantity
    note: >
      This is a cost function only if firms choose all their inputs freely. The generated firms fix labour and capital a
      period ahead, so here the coefficients do not measure returns to scale.
    table: [marginal-cost]

  - name: by-revenue
    title: Tables 11 and 15. Regions, weighted by revenue
    run: regions
    data: step:parts
    use: density
    options: {weight: sales}

  - name: by-firms
    title: Tables 12 and 16. Regions, with firms counted equally
    run: regions
    data: step:parts
    use: density
