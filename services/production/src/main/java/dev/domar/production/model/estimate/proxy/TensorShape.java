package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.linear.Monomials;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How the monomials in the lagged variables add up to the powers, by the multinomial theorem. */
final class TensorShape {
    private final Monomials monomials;
    private final int[] powers;
    private final double[] multiplicityRatios;
    private final List<Factoring> factorings = new ArrayList<>();

    /** A monomial of the law's degree, and the lower ones that it is multiplied by to give some above that degree. */
    record Factoring(int monomial, int[] partners) {}

    TensorShape(Layout layout) {
        monomials = new Monomials(layout.laggedVariables(), 2 * layout.degree());
        powers = new int[monomials.size()];
        multiplicityRatios = new double[monomials.size()];
        for (int monomial = 1; monomial < powers.length; monomial++) {
            int variable = monomials.lastVariable(monomial);
            boolean risk = variable > layout.terms();
            int power =
                    layout.powers().times(powers[monomials.parent(monomial)], risk ? Layout.RISK : Layout.LAGGED_OMEGA);
            powers[monomial] = power;
            multiplicityRatios[monomial] = risk
                    ? 1
                    : (double) layout.powers().exponent(power, Layout.LAGGED_OMEGA)
                            / monomials.exponent(monomial, variable);
        }
        int lower = monomials.upTo(layout.degree());
        for (int monomial = monomials.upTo(layout.degree() - 1); monomial < lower; monomial++) {
            int last = monomials.lastVariable(monomial);
            int[] partners = IntStream.range(1, lower)
                    .filter(partner -> firstVariable(partner) >= last)
                    .toArray();
            factorings.add(new Factoring(monomial, partners));
        }
    }

    /** Gives each monomial above the law's degree once, since no partner has a variable before its monomial's last. */
    List<Factoring> factorings() {
        return factorings;
    }

    Monomials monomials() {
        return monomials;
    }

    /** The power whose expansion holds a monomial. */
    int power(int monomial) {
        return powers[monomial];
    }

    /** Each monomial's coefficient in its power's expansion, when lagged ω is its value at the centre less shift·X. */
    double[] coefficients(double[] shift) {
        double[] coefficients = new double[powers.length];
        coefficients[0] = 1;
        for (int monomial = 1; monomial < coefficients.length; monomial++) {
            int variable = monomials.lastVariable(monomial);
            double factor = variable >= 1 && variable <= shift.length ? -shift[variable - 1] : 1;
            coefficients[monomial] = coefficients[monomials.parent(monomial)] * factor * multiplicityRatios[monomial];
        }
        return coefficients;
    }

    private int firstVariable(int monomial) {
        int parent = monomials.parent(monomial);
        return parent == 0 ? monomials.lastVariable(monomial) : firstVariable(parent);
    }
}
