package dev.domar.production.model.technology;

import dev.domar.numerics.Statistics;
import dev.domar.numerics.kernels.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Products of variables, each written as the ascending positions of its factors. */
final class Monomials {
    private Monomials() {}

    /** All but the constant, by degree and then in dictionary order. */
    static List<int[]> upTo(int degree, int variables) {
        List<int[]> all = new ArrayList<>(List.of(new int[0]));
        for (int i = 0; i < all.size() && all.get(i).length < degree; i++) {
            int[] stem = all.get(i);
            for (int next = stem.length == 0 ? 0 : stem[stem.length - 1]; next < variables; next++) {
                int[] longer = Arrays.copyOf(stem, stem.length + 1);
                longer[stem.length] = next;
                all.add(longer);
            }
        }
        return all.subList(1, all.size());
    }

    /** The columns of a polynomial, in variables that are first centred so that its powers are not near collinear. */
    static List<double[]> centred(int degree, List<double[]> variables) {
        List<double[]> centred = variables.stream().map(Monomials::centre).toList();
        return upTo(degree, variables.size()).stream()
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
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
