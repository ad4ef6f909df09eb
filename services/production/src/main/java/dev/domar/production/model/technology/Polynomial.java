package dev.domar.production.model.technology;

import dev.domar.numerics.Statistics;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.Monomials;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The terms of a polynomial, each written as the ascending positions of its factors. */
final class Polynomial {
    private static final double ROUNDING = 1e-12;

    private Polynomial() {}

    /** All but the constant, by degree and then in dictionary order. */
    static List<int[]> terms(int degree, int variables) {
        Monomials monomials = new Monomials(variables, degree);
        return IntStream.range(1, monomials.size())
                .mapToObj(monomial -> IntStream.range(0, variables)
                        .flatMap(variable -> IntStream.range(0, monomials.exponent(monomial, variable))
                                .map(i -> variable))
                        .toArray())
                .toList();
    }

    /** The columns of a polynomial, in variables that are first centred so that its powers are not near collinear. */
    static List<double[]> centred(int degree, List<double[]> variables) {
        List<double[]> centred = variables.stream().map(Polynomial::centre).toList();
        return terms(degree, variables.size()).stream()
                .map(monomial -> evaluate(monomial, centred))
                .toList();
    }

    static double[] evaluate(int[] monomial, List<double[]> variables) {
        double[] product = variables.get(monomial[0]).clone();
        for (int i = 1; i < monomial.length; i++) {
            Kernels.FASTEST.multiply(product, variables.get(monomial[i]), product, product.length);
        }
        return product;
    }

    /** The derivative in one variable, at a point. */
    static double slope(int[] monomial, int variable, double[] point) {
        double sum = 0;
        for (int skipped = 0; skipped < monomial.length; skipped++) {
            double product = monomial[skipped] == variable ? 1 : 0;
            for (int i = 0; i < monomial.length; i++) {
                product *= i == skipped ? 1 : point[monomial[i]];
            }
            sum += product;
        }
        return sum;
    }

    private static double[] centre(double[] values) {
        double mean = Statistics.mean(values);
        // A constant price is known only to the rounding of revenue less quantity, which must not become a regressor.
        boolean constant = Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= ROUNDING);
        return Arrays.stream(values).map(value -> constant ? 0 : value - mean).toArray();
    }
}
