batch:
  once:
    claim: work
    args: &estimate [estimate, "panel $(HOME).csv", --id, firm, --time, year, --output, "y", --free, l, --state, k,
                     --proxy, m, --bootstrap, "30", --format, csv]
  nightly:
    claim: work
    schedule: "0 2 * * *"
    args: *estimate
  sharded:
    claim: work
    shards: 2
    args: *estimate
    mergeArgs: [--format, csv]
