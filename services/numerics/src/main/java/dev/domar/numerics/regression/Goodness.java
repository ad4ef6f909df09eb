package dev.domar.numerics.regression;

/**
 * How well a regression fits, by weighted sums of squares. Without an intercept or effects, they are taken about zero.
 *
 * @param withinRSquared the share explained of what the effects leave; NaN if none are absorbed
 * @param rootMeanSquaredError the root of the weighted mean of the squared residuals
 */
public record Goodness(double rSquared, double adjustedRSquared, double withinRSquared, double rootMeanSquaredError) {}
