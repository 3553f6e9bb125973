// Package forecast says how many failures are still to come, and whether each model fits and
// predicts the record that it was fitted to. It answers in plain values and never prints.
//
// # The combined forecast
//
// Each usable model gets an Akaike weight, flattened so that only a clearly worse fit counts for less.
// The forecast lies halfway between the weighted mean of the middle half of the models' forecasts and
// the failure rate of the record's last third, continued in inverse proportion to time; it is kept
// between the means of the lower and the upper half of the models.
// The prediction interval gives equal weight to three futures: the models', that slowing rate, and the
// same rate holding steady. In each the count is negative binomial, with a variance that allows for
// the error of the estimates, the burstiness seen in the record and a drift of the future rate.
//
// # Validation
//
// The fit of each model is tested by the Cramér-von Mises distance between the failures seen and
// expected, with a p-value from records simulated from the fit and fitted again. The hold-out error
// comes from a fit to the first 80% of the observed time alone. The prequential likelihood and the
// u-plot predict each observation in the later half of the record from a fit to earlier ones only.
package forecast
