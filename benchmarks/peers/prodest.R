# Times R prodest. Usage: prodest.R FILE acf|lp REPLICATES ID TIME OUTPUT FREE,.. STATE PROXY [START,..]
if (!suppressWarnings(suppressMessages(require(prodest, quietly = TRUE)))) {
  cat("R package prodest is not installed\n")
  quit(status = 77)
}
arguments <- commandArgs(trailingOnly = TRUE)
panel <- read.csv(arguments[1])
estimator <- if (arguments[2] == "acf") prodestACF else prodestLP
replicates <- as.integer(arguments[3])
free <- as.matrix(panel[strsplit(arguments[7], ",")[[1]]])
start <- if (length(arguments) > 9 && nzchar(arguments[10])) as.numeric(strsplit(arguments[10], ",")[[1]])

set.seed(1)
seconds <- system.time(
  fit <- estimator(
    panel[[arguments[6]]], fX = free, sX = panel[[arguments[8]]], pX = panel[[arguments[9]]],
    idvar = panel[[arguments[4]]], timevar = panel[[arguments[5]]], R = replicates, theta0 = start
  )
)[["elapsed"]]
cat("seconds", seconds, "\n")
cat(sprintf("coefficient%d %.12f\n", seq_along(fit@Estimates$pars), fit@Estimates$pars), sep = "")
