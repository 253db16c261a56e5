# Reads a time,status table and prints the Weibull shape and scale.
lives <- read.csv(commandArgs(trailingOnly = TRUE)[1])
fit <- survival::survreg(survival::Surv(time, status == "F") ~ 1, data = lives, dist = "weibull")
cat(sprintf("%.12g %.12g", 1 / fit$scale, exp(coef(fit))))
