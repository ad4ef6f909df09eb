package dev.domar.dynamics.model.tail;

/**
 * A power law fitted to the sizes from a cut-off up.
 *
 * @param index the exponent of the survival function, which is one less than the density's
 * @param count the observations in the tail
 * @param distance the Kolmogorov-Smirnov distance between the tail and the law
 */
public record TailFit(double cutoff, double index, double stdError, double count, double distance) {}
