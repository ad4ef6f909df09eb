package dev.domar.dynamics.model.oligopoly;

/**
 * The economy's totals, as means over sectors, at one cost of inputs κ.
 *
 * @param inputs H, the bundles of capital and labour
 * @param fixedCosts Φ
 */
public record Aggregates(Parameters parameters, double kappa, double output, double inputs, double fixedCosts) {

    /** D, which turns {@link Sector#sales} into sales. */
    double demand() {
        return Math.pow(output, 1 / parameters.theta());
    }

    public double wage() {
        double capitalCost = Math.pow(parameters.rentalRate() / parameters.alpha(), parameters.alpha());
        return parameters.beta()
                * Math.pow(Math.pow(kappa * demand(), parameters.scale()) / capitalCost, 1 / parameters.beta());
    }

    public double capital() {
        return parameters.alpha() * kappa * demand() * inputs / parameters.rentalRate();
    }

    public double labour() {
        return parameters.beta() * kappa * demand() * inputs / wage();
    }

    public double consumption() {
        return output - parameters.depreciation() * capital();
    }

    public double tfp() {
        return (output + fixedCosts) / Math.pow(inputs, parameters.scale());
    }

    /** The log of the wage that households ask for this much work, over the wage that firms pay. */
    double labourShortage() {
        double log = Math.log(parameters.psi() * consumption() / wage()) + parameters.chi() * Math.log(labour());
        return Double.isFinite(log) ? log : -1;
    }
}
