package dev.domar.production.model.estimate.sample;

import java.util.ArrayList;
import java.util.List;

/** What identifies each method's coefficients. */
public final class Instruments {
    private Instruments() {}

    /** The terms that the second stage of OP, LP or ACF solves for. */
    public static Terms secondStageTerms(Specification specification) {
        Roles roles = specification.roles();
        if (specification.method() == Method.ACF) {
            return Terms.of(specification);
        }
        return new Terms(roles.proxyIsFree() ? List.of(roles.proxy()) : List.of(), roles.state(), false, List.of());
    }

    /** The instruments in order; none where the method uses least squares. */
    public static List<String> names(Specification specification) {
        Roles roles = specification.roles();
        Method method = specification.method();
        List<String> names = new ArrayList<>();
        if (method.isWooldridge()) {
            roles.free().forEach(input -> names.add((input.equals(roles.proxy()) ? "lag2(" : "lag(") + input + ")"));
            names.addAll(roles.state());
            names.addAll(roles.controls());
            names.add("the polynomial");
        } else if (specification.choosesByJ()) {
            names.addAll(secondStageTerms(specification).instrumentNames());
            names.addAll(roles.instruments());
            roles.laggedInstruments().forEach(column -> names.add("lag(" + column + ")"));
        }
        return names;
    }
}
