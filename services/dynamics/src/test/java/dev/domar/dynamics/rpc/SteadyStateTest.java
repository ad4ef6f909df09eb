package dev.domar.dynamics.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.client.Outcome;
import dev.domar.dynamics.Rpc;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.SolveSteadyStateResponse;
import dev.domar.tables.Table;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from an independent NumPy and SciPy solution of Carvalho and Grassi's (2017) table 2. */
class SteadyStateTest {
    private static Outcome<SolveSteadyStateResponse> steady(String economy, Map<String, Table> tables) {
        return Rpc.run(DynamicsServiceGrpc.getSolveSteadyStateMethod(), "economy {" + economy + "}", tables);
    }

    @ParameterizedTest
    @CsvSource({
        "threshold,8",
        "wage,1.409655238",
        "firms,4470159.126",
        "entry_rate,0.1088807852",
        "largest_share,0.001423395655",
        "tail_index,1.097457214",
        "sd_output,0.00456927654",
        "sd_hours,0.00304618436",
        "sd_tfp,0.002132329052",
        "sd_output_hp,0.001090373087"
    })
    void baseline(String statistic, double expected) {
        Rpc.assertRelative(Rpc.statistic(steady("", Map.of()), statistic), expected, 1e-9);
    }

    @Test
    void leavingOutTheBarriersOverstatesVolatility() {
        assertThat(steady("", Map.of()).response().getLadder().getSdOutputAr1()).isCloseTo(0.0128, within(0.00005));
    }

    @Test
    void aMixedEquilibriumSaysSo() {
        var outcome = steady("fixed_cost: 0.9", Map.of());
        assertThat(Rpc.warnings(outcome)).containsExactly("MIXED_EQUILIBRIUM");
        assertThat(outcome.response().getMixedLevel()).isEqualTo(7);
        assertThat(outcome.response().getMixedShare()).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void withoutEntrySizesArePareto() {
        double[] firms = Rpc.column(steady("no_entry: true firms: 1e6", Map.of()), "firms");
        double ratio = 0.387 / 0.6129;
        for (int s = 0; s < firms.length; s++) {
            Rpc.assertRelative(firms[s], 1e6 * (1 - ratio) / (1 - Math.pow(ratio, 35)) * Math.pow(ratio, s), 1e-12);
        }
    }

    @Test
    void theLadderGivenAsAMatrixChangesNothing() {
        double[][] matrix = new double[35][35];
        for (int s = 0; s < 35; s++) {
            matrix[s][Math.max(0, s - 1)] += 0.6129;
            matrix[s][s] += 0.0001;
            matrix[s][Math.min(34, s + 1)] += 0.387;
        }
        var response = steady("", Map.of("transition", Rpc.matrix(matrix))).response();
        Rpc.assertRelative(response.getVolatility().getSdOutput(), 0.00456927654, 1e-9);
        assertThat(response.hasTailIndex()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "down: 1.2,down",
        "down: 0.7,up",
        "up: -0.1,up",
        "alpha: 1,alpha",
        "alpha: nan,alpha",
        "alpha: 0.9999,grid_step",
        "discount: 1,discount",
        "fixed_cost: 1e6,fixed_cost",
        "fixed_cost: 1e300,fixed_cost",
        "fixed_cost: 0,fixed_cost",
        "grid_step: 1,grid_step",
        "levels_count: 1,levels_count",
        "firms: 100,firms",
        "no_entry: true entrants: 5,entrants"
    })
    void impossibleParametersAreRefusedByName(String economy, String field) {
        Rpc.assertRefused(() -> steady(economy, Map.of()), field);
    }

    @Test
    void badMatricesAreRefused() {
        for (double[][] matrix : List.of(
                new double[][] {{0.5, 0.6}, {0.5, 0.5}},
                new double[][] {{1.5, -0.5}, {0.5, 0.5}},
                new double[][] {{1, 0}, {0, 1}})) {
            Rpc.assertRefused(() -> steady("no_entry: true", Map.of("transition", Rpc.matrix(matrix))), "transition");
        }
    }

    @Test
    void impulse() {
        var outcome = Rpc.run(DynamicsServiceGrpc.getTraceImpulseMethod(), "periods: 400");
        Rpc.assertRelative(outcome.response().getOutputImpact(), -0.0003461967797, 1e-9);
        Rpc.assertRelative(outcome.response().getHoursImpact(), -0.0002308111721, 1e-9);
        Rpc.assertRelative(outcome.response().getTfpImpact(), -0.0001615734148, 1e-9);
        assertThat(outcome.response().getOutputImpactFixedWage()).isCloseTo(-0.00081, within(0.000005));
        assertThat(Rpc.column(outcome, "output")).isSorted();
        assertThat(Rpc.column(outcome, "output")[399]).isCloseTo(0, within(1e-8));
        Rpc.assertRefused(() -> Rpc.run(DynamicsServiceGrpc.getTraceImpulseMethod(), "steps: 35"), "steps");
    }

    @Test
    void volatilityDecaysMoreSlowlyThanTheCentralLimitTheoremSays() {
        var response = Rpc.run(DynamicsServiceGrpc.getMeasureDecayMethod(), "").response();
        Rpc.assertRelative(response.getFirms(0), 1.8e6, 0.02);
        Rpc.assertRelative(response.getFirms(7), 45e6, 0.02);
        Rpc.assertRelative(response.getSdOutput(2), 0.00456927654, 1e-9);
        assertThat(response.getSlope()).isBetween(-0.2, response.getSlopeLimit());
    }
}
