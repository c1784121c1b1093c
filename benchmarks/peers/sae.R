# Usage: Rscript sae.R FOLDER REPLICATES. Prints the seconds without replicates, and those of each replicate.
suppressMessages(library(sae))
arguments <- commandArgs(trailingOnly = TRUE)
replicates <- as.integer(arguments[2])
areas <- read.csv(file.path(arguments[1], "areas.csv"))
lines <- readLines(file.path(arguments[1], "neighbours.gal"))
weights <- t(sapply(strsplit(lines[seq(3, length(lines), 2)], " "), function(codes) {
  (areas$code %in% as.integer(codes)) / length(codes)
}))
seconds <- function(work) system.time(work)[["elapsed"]]
if (replicates == 0) {
  cat(seconds(mseSFH(y ~ x1 + x2, variance, weights, data = areas)), 0, "\n")
} else {
  fit <- seconds(eblupSFH(y ~ x1 + x2, variance, weights, data = areas))
  whole <- seconds(pbmseSFH(y ~ x1 + x2, variance, weights, B = replicates, data = areas))
  cat("\n", fit, (whole - fit) / replicates, "\n")
}
