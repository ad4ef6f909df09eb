# Times the R package cp2015 on its own NAFTA data, with zero deficits and its default tolerance of 1e-7.
if (!suppressWarnings(suppressMessages(require(cp2015, quietly = TRUE)))) {
  cat("R package cp2015 is not installed\n")
  quit(status = 77)
}
nafta <- cp2015_nafta
solve <- function() run_cp2015(nafta, zero_aggregate_deficit = TRUE, verbose = FALSE)

# The first run loads dplyr and compiles, so the second is the warm one.
welfare <- solve()$welfare
cat("seconds", system.time(solve())[["elapsed"]], "\n")
cat(sprintf("mexico %.12f\n", welfare$welfare[welfare$region == "Mexico"]))
