# Prints the median seconds that R takes for the jobs in forecasting.bench.ts. The argument is the peer folder.
suppressMessages({library(forecast); library(gnm)})
folder <- commandArgs(TRUE)[1]
seconds <- function(work) { work(); median(replicate(3, system.time(work())[["elapsed"]])) }

series <- read.csv(file.path(folder, "arima-series.csv"))
series <- split(series$value, series$series)
arima <- seconds(function() lapply(series, auto.arima, approximation = FALSE))

rates <- subset(read.csv(file.path(folder, "australia-mortality.csv")), age <= 90 & year >= 1968 & year <= 1989)
rates <- transform(rates, deaths = rate * exposure, age = factor(age), year = factor(year))
set.seed(1)
poisson <- seconds(function() lapply(split(rates, rates$sex), function(one) suppressWarnings(
  gnm(deaths ~ Mult(age, year), eliminate = age, offset = log(exposure), family = quasipoisson, data = one, verbose = FALSE)
)))
cat(arima, poisson)
