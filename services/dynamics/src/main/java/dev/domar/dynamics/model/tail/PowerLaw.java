package dev.domar.dynamics.model.tail;

/** A power law from a cut-off up, at its maximum-likelihood index. */
interface PowerLaw {
    double index();

    /** The Fisher information in one observation. */
    double information();

    /** The probability of a size at least this large. */
    double survival(double size, double logSize);

    /** Fits the sizes from a position up, which is the first at or above the cut-off. */
    static PowerLaw fit(Sizes sizes, int position, double cutoff, boolean discrete) {
        double logCutoff = cutoff == sizes.value(position) ? sizes.log(position) : Math.log(cutoff);
        double meanExcess = sizes.meanLogExcess(position, logCutoff);
        return discrete ? DiscreteLaw.fit(cutoff, meanExcess) : new Pareto(1 / meanExcess, logCutoff);
    }

    /** The continuous law. */
    record Pareto(double index, double logCutoff) implements PowerLaw {
        @Override
        public double information() {
            return 1 / (index * index);
        }

        @Override
        public double survival(double size, double logSize) {
            return Math.exp(index * (logCutoff - logSize));
        }
    }
}
