# di Giovanni, Levchenko and Méjean. docs/papers.md maps the paper's tables and figures to these steps.
title: Foreign shocks as granular fluctuations
description: |
  The world and its firms are generated. Large firms trade most, so they gain most when productivity rises abroad.

  To use your own data, remove the first two steps. Name your world table in place of step:world, and your firms in the
  set called economy.

sets:
  economy:
    home: HOME
    firms: step:home/firms
    exports: step:home/exports
    imports: step:home/imports

steps:
  - name: world
    run: sample world

  - name: home
    run: sample firms
    data: step:world
    options: {home: HOME, count: 5000}

  - name: productivity
    title: Figures 1 to 6, and 8. Productivity abroad rises by 10%
    run: trade shock
    data: step:world
    use: economy
    options: {foreign-productivity: 1.1, sweep: true, influence: true}

  - name: imported
    run: prepare
    data: step:home/imports
    report: false
    options:
      steps:
        - collapse: {statistics: imports = sum(value), by: [firm]}

  - name: importers
    run: prepare
    data: step:home/firms
    report: false
    options:
      steps:
        - join: {table: step:imported, on: [firm]}
        - derive: import_percent = 10 * floor(10 * if(missing(imports), 0, imports) / (sales - value_added))

  - name: exposure
    title: Figure 7. Influence and the size of the shock, by the percentage of inputs that firms import
    note: >
      The published figure moves imports between two firms of one size. Here the firms are grouped by what they import,
      in steps of ten points. Look for "Influence and the size of the shock" below.
    run: trade shock
    data: step:world
    use: economy
    options: {firms: step:importers, foreign-productivity: 1.1, influence: true, influence-by: import_percent}
    rows: false

  - name: demand
    title: Demand abroad rises by 10%
    run: trade shock
    data: step:world
    use: economy
    options: {foreign-demand: 1.1}

  - name: responses
    title: Table 3. GDP growth, as the average firm's and the granular residual
    table: [productivity, demand]
    only: [real_gdp, average, granular, homogeneous_real_gdp, homogeneous_average, homogeneous_granular,
           sector_average, sector_granular]

  - name: size
    run: regress
    options: {y: growth, x: [size_x_foreign_growth], absorb: [sector], errors: robust, id: firm}
    repeat:
      data: [step:productivity, step:demand]
    report: false
    rows: false

  - name: sensitivity
    title: Table 1, columns 5 and 6. Larger firms respond more
    table: [size]

  - name: variant
    run: trade shock
    data: step:world
    use: economy
    options: {foreign-productivity: 1.1}
    cases:
      high-rho: {rho: 5}
      low-rho: {rho: 1.5}
      high-frisch: {psi: 1.5}
      low-frisch: {psi: 11}
      high-eta: {eta: 1.5}
      low-eta: {eta: 0.5}
      high-phi: {phi: 1.5}
      low-phi: {phi: 0.5}
      high-sigma: {sigma: 3}
      low-sigma: {sigma: 1.1}
      flexible-markups: {markups: variable}
      changing-profits: {profits: vary}
    report: false
    rows: false

  - name: robustness
    title: Table A6. The productivity shock under other parameters
    table: [productivity, variant]
    only: [real_gdp, average, granular, homogeneous_real_gdp]
