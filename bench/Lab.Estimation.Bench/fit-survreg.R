# Fits each table of a folder (lower, upper, count and perhaps a covariate x) with every distribution that survreg shares with RelStat.
# Prints the file, the distribution, the log-likelihood, and then each coefficient and the scale, each followed by its standard error.
library(survival)
folder <- commandArgs(trailingOnly = TRUE)[1]

for (name in list.files(folder)) {
  table <- read.csv(file.path(folder, name), colClasses = "numeric")
  formula <- if (is.null(table$x)) Surv(lower, upper, type = "interval2") ~ 1 else Surv(lower, upper, type = "interval2") ~ x
  for (dist in c("exponential", "weibull", "lognormal", "loglogistic", "gaussian", "extreme")) {
    model <- survreg(formula, table, weights = count, dist = dist, control = survreg.control(maxiter = 200, rel.tolerance = 1e-13))
    errors <- sqrt(diag(vcov(model)))
    values <- coef(model)
    if (dist != "exponential") {
      values <- c(values, model$scale)
      errors[length(errors)] <- errors[length(errors)] * model$scale
    }
    cat(name, dist, sprintf("%.17g", c(model$loglik[2], rbind(values, errors))), sep = "\t")
    cat("\n")
  }
}
