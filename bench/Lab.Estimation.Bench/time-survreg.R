# Times survreg's Weibull estimate and covariance on each file of a folder: its ages, then its 0 or 1 flags, as doubles.
# Prints the versions, and then for each file its name, the median seconds of five batches, and the shape.
library(survival)
folder <- commandArgs(trailingOnly = TRUE)[1]
cat(sprintf("R %s, survival %s\n", getRversion(), packageVersion("survival")))

for (name in list.files(folder)) {
  rows <- as.integer(name)
  numbers <- readBin(file.path(folder, name), "double", 2 * rows)
  age <- numbers[1:rows]
  failed <- numbers[-(1:rows)]
  fit <- function() {
    model <- survreg(Surv(age, failed) ~ 1, dist = "weibull")
    list(shape = 1 / model$scale, covariance = vcov(model))
  }

  shape <- fit()$shape
  repeats <- max(1, min(500, 300000 %/% rows))
  seconds <- replicate(5, system.time(for (turn in 1:repeats) fit())[["elapsed"]] / repeats)
  cat(sprintf("%s\t%.6g\t%.17g\n", name, median(seconds), shape))
}
