# Usage: Rscript glmer.R SURVEY.csv. Prints the seconds of one fit, with lme4's default Laplace approximation.
suppressMessages(library(lme4))
survey <- read.csv(commandArgs(trailingOnly = TRUE)[1])
model <- reformulate(c(grep("^x", names(survey), value = TRUE), "(1 | code)"), "y")
cat(system.time(suppressWarnings(glmer(model, survey, binomial)))[["elapsed"]], "\n")
