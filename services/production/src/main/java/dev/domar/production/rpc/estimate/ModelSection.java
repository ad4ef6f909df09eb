package dev.domar.production.rpc.estimate;

import dev.domar.production.model.estimate.sample.Instruments;
import dev.domar.production.model.estimate.sample.Method;
import dev.domar.production.model.estimate.sample.ProxyPolynomial;
import dev.domar.production.model.estimate.sample.Roles;
import dev.domar.production.model.estimate.sample.Specification;
import dev.domar.runtime.results.SectionWriter;
import java.util.List;

/** Says what was estimated: each variable's role, the stages and the instruments. */
final class ModelSection {
    private ModelSection() {}

    static void write(Specification specification, SectionWriter section) {
        Roles roles = specification.roles();
        Method method = specification.method();
        section.fact(
                "Form",
                (specification.translog() ? "translog" : "Cobb-Douglas")
                        + (specification.levels() ? ", in logs taken from levels" : ", in logs as given"));
        section.fact("Output", roles.output());
        list(section, "Free inputs", roles.free());
        list(section, "State inputs", roles.state());
        if (!roles.proxy().isEmpty()) {
            section.fact("Proxy", roles.proxy() + " (" + proxyRole(specification) + ")");
        }
        list(section, "Controls", roles.controls());
        if (method.usesProxy()) {
            section.fact(
                    method.hasTwoStages() ? "First stage" : "Polynomial",
                    "degree " + specification.firstStageDegree() + " in "
                            + String.join(", ", ProxyPolynomial.variables(specification))
                            + (specification.firmEffects() ? ", with firm intercepts" : ""));
            section.fact("Law of motion", lawOfMotion(specification));
        } else if (specification.commonShocks()) {
            section.fact("Common shocks", "an intercept for each period");
        }
        List<String> instruments = Instruments.names(specification);
        String none = method.hasTwoStages() ? "none; the second stage minimises the sum of squares" : "none";
        section.fact(
                "Instruments",
                instruments.isEmpty()
                        ? none
                        : String.join(", ", instruments) + (roles.extraInstruments() > 0 ? " (two-step GMM)" : ""));
    }

    private static String proxyRole(Specification specification) {
        if (!specification.method().usesProxy()) {
            return "this method uses no proxy";
        }
        return specification.roles().proxyIsFree() ? "also an input: gross output" : "has no elasticity: value added";
    }

    private static String lawOfMotion(Specification specification) {
        String law = switch (specification.method()) {
            case WOOLDRIDGE -> "any function that the lagged polynomial can take";
            case WOOLDRIDGE_STACKED -> "a random walk, imposed by sharing the polynomial between the equations";
            default -> "degree " + specification.markovDegree() + " in lagged productivity";
        };
        return law
                + (specification.exitCorrection() ? " and the probability of exit" : "")
                + (specification.commonShocks() ? ", with period intercepts" : "");
    }

    private static void list(SectionWriter section, String label, List<String> names) {
        if (!names.isEmpty()) {
            section.fact(label, String.join(", ", names));
        }
    }
}
