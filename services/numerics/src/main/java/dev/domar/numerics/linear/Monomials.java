package dev.domar.numerics.linear;

import dev.domar.numerics.kernels.Kernels;

/**
 * Every monomial in some variables up to a degree, numbered by degree and then lexicographically: 1, a, b, a², ab, b².
 * Each is its parent times its last variable, so all of them cost one multiplication each.
 */
public final class Monomials {
    private final int variables;
    private final int[] degreeEnds;
    private final int[] parents;
    private final int[] lastVariables;
    private final int[] successors;

    public Monomials(int variables, int degree) {
        this.variables = variables;
        int size = Math.toIntExact(count(variables, degree));
        degreeEnds = new int[degree + 1];
        for (int d = 0; d <= degree; d++) {
            degreeEnds[d] = (int) count(variables, d);
        }
        parents = new int[size];
        lastVariables = new int[size];
        int withSuccessors = upTo(degree - 1);
        successors = new int[withSuccessors * variables];
        int next = 1;
        for (int monomial = 0; monomial < withSuccessors; monomial++) {
            for (int variable = lastVariables[monomial]; variable < variables; variable++) {
                parents[next] = monomial;
                lastVariables[next] = variable;
                successors[monomial * variables + variable] = next++;
            }
        }
        for (int monomial = 1; monomial < withSuccessors; monomial++) {
            for (int variable = 0; variable < lastVariables[monomial]; variable++) {
                successors[monomial * variables + variable] =
                        times(times(parents[monomial], variable), lastVariables[monomial]);
            }
        }
    }

    /** How many monomials there would be, without making them; saturates instead of overflowing. */
    public static long count(int variables, int degree) {
        double count = 1;
        for (int d = 1; d <= degree; d++) {
            count = count * (variables + d) / d;
        }
        return Math.round(count);
    }

    public int size() {
        return parents.length;
    }

    /** The number of monomials of at most this degree; they come first. */
    public int upTo(int degree) {
        return degree < 0 ? 0 : degreeEnds[degree];
    }

    public int parent(int monomial) {
        return parents[monomial];
    }

    public int lastVariable(int monomial) {
        return lastVariables[monomial];
    }

    /** A monomial below the top degree, times a variable. */
    public int times(int monomial, int variable) {
        return successors[monomial * variables + variable];
    }

    public int product(int a, int b) {
        return b == 0 ? a : times(product(a, parents[b]), lastVariables[b]);
    }

    public int exponent(int monomial, int variable) {
        return monomial == 0
                ? 0
                : exponent(parents[monomial], variable) + (lastVariables[monomial] == variable ? 1 : 0);
    }

    /** A monomial divided by a variable that it contains. */
    public int over(int monomial, int variable) {
        int last = lastVariables[monomial];
        return last == variable ? parents[monomial] : times(over(parents[monomial], variable), last);
    }

    /** Given the variables in columns 1 onward, fills the columns of the higher monomials up to a degree. */
    public void expand(double[][] columns, int degree, int length, Kernels kernels) {
        for (int monomial = 1 + variables; monomial < upTo(degree); monomial++) {
            kernels.multiply(
                    columns[parents[monomial]], columns[1 + lastVariables[monomial]], columns[monomial], length);
        }
    }
}
