package dev.domar.dynamics.model.granular;

import dev.domar.dynamics.model.series.TimeSeries;

/**
 * One model's raw material, by position in the panel.
 *
 * @param values NaN where a firm has no shock
 * @param demeaned whether the values are growth rates, from which a mean is still to be taken
 * @param sizes what, over the period's total, is a firm's weight
 */
public record Shocks(double[] values, boolean demeaned, double[] sizes, TimeSeries totals) {}
