# Kariel and Savagar (2022). docs/papers.md maps the paper's tables and figures to these steps.
title: Returns to scale and productivity
description: |
  The panel is generated with constant returns and a markup of 1.2 for every firm. Any relation between returns to
  scale and productivity below is therefore the noise of the translog estimate, which makes this a placebo for the
  paper's regressions. Their standard errors take that estimate as known, so even tiny coefficients can get stars.

  To use your own data, replace the first step by one that gives the columns firm, year and industry, and the logs y,
  l, k, m and wage_bill.

options: {id: firm, time: year}

sets:
  technology: {output: y, free: [l], state: [k], proxy: m, method: lp, by: industry}
  markup: {form: translog, flexible: l, revenue: y, cost: wage_bill, bootstrap: 0}

steps:
  - name: panel
    run: sample panel
    options: {firms: 2400, industries: 12}

  - name: cobb-douglas
    title: Tables 5 and 6. Returns to scale by industry
    run: estimate
    data: step:panel
    use: technology
    options: {bootstrap: 50}

  - name: firms
    title: Figures 2 and 3. Returns to scale, TFP and markups over time
    run: markups
    data: step:panel
    use: [technology, markup]

  - name: within
    run: regress
    data: step:firms
    options: {y: returns_to_scale, x: [tfp], weights: sales, cluster: [firm]}
    repeat:
      absorb: [[], [year], [firm], [firm, year]]
    report: false
    rows: false

  - name: inner
    run: prepare
    data: step:firms
    report: false
    options:
      steps:
        - trim: {variable: returns_to_scale, lower: 0.01, upper: 0.01}

  - name: without-outliers
    run: regress
    data: step:inner
    options: {y: returns_to_scale, x: [tfp], weights: sales, cluster: [firm], absorb: [firm, year]}
    report: false
    rows: false

  - name: firm-level
    title: Table 1. Returns to scale and productivity, for firms
    table: [within, without-outliers]
    only: [tfp]

  - name: industries
    run: prepare
    data: step:firms
    report: false
    options:
      steps:
        - collapse:
            statistics: returns_to_scale = mean(returns_to_scale), tfp = mean(tfp)
            by: [industry, year]

  - name: across
    run: regress
    data: step:industries
    options: {id: industry, y: returns_to_scale, x: [tfp], cluster: [industry]}
    repeat:
      absorb: [[], [year], [industry], [industry, year]]
    report: false
    rows: false

  - name: industry-level
    title: Table 2. Returns to scale and productivity, for industries
    table: [across]
    only: [tfp]

  - name: model
    title: Tables 3 and 4, and figures 4 and 5. The model at the paper's parameters
    run: dynamics oligopoly
