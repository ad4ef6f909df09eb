package dev.domar.trade.model.shock.equilibrium;

import dev.domar.core.Work;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.trade.model.shock.firms.FirmPass;
import dev.domar.trade.model.shock.firms.HomeSector;
import dev.domar.trade.model.shock.firms.SectorPrices;
import dev.domar.trade.model.shock.firms.SectorTotals;
import dev.domar.trade.model.shock.network.CostStructure;
import dev.domar.trade.model.shock.network.Diagnosis;
import dev.domar.trade.model.shock.network.WorldEquations;
import dev.domar.trade.model.solve.Anderson;
import dev.domar.trade.model.solve.EquationResidual;
import dev.domar.trade.model.solve.FixedPoint;
import dev.domar.trade.model.world.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Solves for the equilibrium with firms, in few passes over them. Each pass replaces every home sector by the one
 * producer that prices and spends as its firms do at the current guess. That small world is then solved, and the guess
 * moves to its solution. What the stand-ins miss is reallocation among firms, which is small, so the passes converge fast.
 *
 * <p>A guess holds the world's unknowns, then each home sector's price indices and its shares of sales by market.
 */
final class Equilibrium {
    private static final int DEPTH = 12;
    private static final int MOST_PASSES = 200;
    // Solving the stand-ins' world more exactly than the next pass will need is wasted.
    private static final double INNER_GAIN = 1e-3;

    final WorldEquations equations;
    final List<HomeSector> sectors;

    private final GranularWorld economy;
    private final Shock shock;
    private final FixedPoint solver;
    private final Work work;
    private final int markets;
    private final double[][] logIndices;
    private double[] guess;
    private List<EquationResidual> residuals = List.of();
    private int passes;

    private Equilibrium(GranularWorld economy, Shock shock, boolean profitsVary, int maxIterations, Work work) {
        this.economy = economy;
        this.shock = shock;
        this.work = work;
        sectors = shock.firms().applyTo(economy.sectors());
        equations = new WorldEquations(economy.world(), economy.parameters(), profitsVary);
        solver = new FixedPoint(equations, equations.size(), maxIterations, work);
        markets = economy.geography().countries().size() + 1;
        logIndices = new double[sectors.size()][markets];
        guess = withMarkets(new double[equations.size()], economy.world().flows());
        for (int destination = 0; destination < markets - 1; destination++) {
            for (int producer = 0; producer < economy.geography().producers(); producer++) {
                if (wedge(destination, producer) != 0) {
                    equations.setWedge(destination, producer, wedge(destination, producer));
                }
            }
        }
    }

    /** {@code subject} says in messages what was being solved for. */
    static Equilibrium of(
            GranularWorld economy,
            Shock shock,
            boolean profitsVary,
            double tolerance,
            int maxIterations,
            String subject,
            Work work) {
        Equilibrium equilibrium = new Equilibrium(economy, shock, profitsVary, maxIterations, work);
        if (!equilibrium.solve(tolerance)) {
            throw Diagnosis.of(
                    economy.world(),
                    equilibrium.equations,
                    equilibrium.guess,
                    equilibrium.residuals,
                    equilibrium.solver.exhausted() || equilibrium.passes >= MOST_PASSES,
                    subject);
        }
        return equilibrium;
    }

    int passes() {
        return passes;
    }

    int iterations() {
        return solver.iterations();
    }

    List<EquationResidual> residuals() {
        return residuals;
    }

    double logWage(int country) {
        return equations.logWage(guess, country);
    }

    /** The log change in a producer's input-bundle cost. */
    double logCost(int producer) {
        return guess[producer];
    }

    /** The log change in the price index of each producer's goods in a destination. */
    double[] logPricesIn(int destination) {
        double[] prices = Arrays.copyOf(guess, economy.geography().producers());
        for (int sector = 0; sector < sectors.size(); sector++) {
            int market = sectors.get(sector).markets()[destination];
            if (market != HomeSector.NO_SALES) {
                prices[sectors.get(sector).producer()] = guess[indicesAt(sector) + market];
            }
        }
        Arrays.setAll(prices, producer -> prices[producer] + wedge(destination, producer));
        return prices;
    }

    /** What each home sector's firms see in equilibrium. */
    SectorPrices[] prices() {
        return prices(
                sector -> logIndices[sector], sector -> sectors.get(sector).marketSales(equations.flows));
    }

    private boolean solve(double tolerance) {
        Anderson mixer = new Anderson(guess.length, DEPTH);
        double[] unmixed = guess;
        while (passes < MOST_PASSES) {
            double residual = visitFirms();
            if (residual <= tolerance) {
                return true;
            }
            double[] x = Arrays.copyOf(guess, equations.size());
            if (Double.isFinite(residual)
                    && solver.solve(x, Math.max(0.2 * tolerance, INNER_GAIN * Math.min(1, residual)))) {
                unmixed = withMarkets(x, equations.flows);
                double[] step = unmixed.clone();
                Kernels.FASTEST.addScaled(-1, guess, step, step.length);
                guess = guess.clone();
                mixer.advance(guess, step);
            } else if (!Arrays.equals(guess, unmixed) && !solver.exhausted()) {
                mixer.forget();
                guess = unmixed;
            } else {
                System.arraycopy(x, 0, guess, 0, x.length);
                residuals = equations.residuals();
                return false;
            }
        }
        return false;
    }

    /** Makes one pass, renews the stand-ins, and returns the largest residual of the full model at the guess. */
    private double visitFirms() {
        SectorPrices[] prices = prices(
                sector -> Arrays.copyOfRange(guess, indicesAt(sector), indicesAt(sector) + markets),
                sector -> Arrays.copyOfRange(guess, indicesAt(sector) + markets, indicesAt(sector + 1)));
        SectorTotals[] totals = FirmPass.totals(sectors, prices, work);
        passes++;
        for (int sector = 0; sector < totals.length; sector++) {
            logIndices[sector] = totals[sector].logIndices(prices[sector]);
            standIn(sector, totals[sector].technology(sectors.get(sector), prices[sector]), prices[sector]);
        }
        double worldResidual = equations.evaluate(guess, new double[equations.size()]);
        double[] priceErrors = new double[totals.length];
        double[] salesErrors = new double[totals.length];
        for (int sector = 0; sector < totals.length; sector++) {
            priceErrors[sector] = distance(logIndices[sector], prices[sector].logIndices);
            salesErrors[sector] =
                    distance(Sums.shares(sectors.get(sector).marketSales(equations.flows)), prices[sector].demand);
        }
        IntFunction<String> place =
                sector -> economy.geography().describe(sectors.get(sector).producer());
        residuals = new ArrayList<>(equations.residuals());
        residuals.add(EquationResidual.largest("home price indices", priceErrors, place));
        residuals.add(EquationResidual.largest("home sales by market", salesErrors, place));
        return Math.max(worldResidual, EquationResidual.max(residuals));
    }

    private void standIn(int sector, CostStructure technology, SectorPrices prices) {
        HomeSector firms = sectors.get(sector);
        double logCost = meanIndex(sector);
        equations.setTechnology(firms.producer(), technology, logCost - SectorTotals.logCost(technology, prices));
        for (int destination = 0; destination < markets - 1; destination++) {
            int market = firms.markets()[destination];
            if (market != HomeSector.NO_SALES) {
                equations.setWedge(
                        destination,
                        firms.producer(),
                        wedge(destination, firms.producer()) + logIndices[sector][market] - logCost);
            }
        }
    }

    /** A stand-in's cost: the mean of the firms' price indices over their markets. */
    private double meanIndex(int sector) {
        return ScalarKernels.INSTANCE.dot(
                Sums.shares(sectors.get(sector).marketSales(economy.world().flows())), logIndices[sector], markets);
    }

    /** The guess that goes with a solution of the stand-ins' world. */
    private double[] withMarkets(double[] x, double[][] flows) {
        double[] full = Arrays.copyOf(x, indicesAt(sectors.size()));
        for (int sector = 0; sector < sectors.size(); sector++) {
            double[] shares = Sums.shares(sectors.get(sector).marketSales(flows));
            double costChange = x[sectors.get(sector).producer()] - meanIndex(sector);
            for (int market = 0; market < markets; market++) {
                full[indicesAt(sector) + market] = shares[market] > 0 ? logIndices[sector][market] + costChange : 0;
                full[indicesAt(sector) + markets + market] = shares[market];
            }
        }
        return full;
    }

    private SectorPrices[] prices(IntFunction<double[]> indices, IntFunction<double[]> demand) {
        double[] inputPrices = logPricesIn(economy.home());
        SectorPrices[] prices = new SectorPrices[sectors.size()];
        Arrays.setAll(
                prices,
                sector -> new SectorPrices(
                        sectors.get(sector),
                        economy.parameters(),
                        logWage(economy.home()),
                        inputPrices,
                        indices.apply(sector),
                        demand.apply(sector)));
        return prices;
    }

    private int indicesAt(int sector) {
        return equations.size() + 2 * markets * sector;
    }

    private double wedge(int destination, int producer) {
        return shock.logPrices()[destination][producer]
                - shock.logTastes()[destination][producer]
                        / (economy.parameters().rho() - 1);
    }

    private static double distance(double[] a, double[] b) {
        double[] difference = a.clone();
        ScalarKernels.INSTANCE.addScaled(-1, b, difference, a.length);
        return EquationResidual.max(difference);
    }
}
