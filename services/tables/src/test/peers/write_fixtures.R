# Writes the made-up Stata files that PeerFilesTest reads, with haven. Usage: Rscript write_fixtures.R FOLDER
library(haven)

folder <- commandArgs(trailingOnly = TRUE)[1]
formats <- c("113" = 8, "114" = 10, "115" = 12, "117" = 13, "118" = 14, "119" = 15)
for (format in names(formats)) {
  firms <- data.frame(id = c("007", "b", ""), exact = c(0.1, tagged_na("a"), tagged_na("z")))
  firms$sector <- labelled(c(1L, 5L, NA), c(food = 1L, steel = 2L))
  firms$day <- as.Date(c("2005-07-01", "1959-10-01", NA))
  if (formats[[format]] >= 13) firms$essay <- c(strrep("x", 2100), "short", "")
  write_dta(firms, file.path(folder, paste0("haven-", format, ".dta")), version = formats[[format]])
}
