package dev.domar.numerics.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.numerics.solve.DampedNewton.Local;
import org.junit.jupiter.api.Test;

class DampedNewtonTest {
    @Test
    void followsRosenbrocksValleyToItsMinimum() {
        var result = DampedNewton.minimise(
                p -> {
                    double bend = p[1] - p[0] * p[0];
                    return new Local(
                            100 * bend * bend + (1 - p[0]) * (1 - p[0]),
                            new double[] {-400 * p[0] * bend - 2 * (1 - p[0]), 200 * bend},
                            new double[][] {{1200 * p[0] * p[0] - 400 * p[1] + 2, -400 * p[0]}, {-400 * p[0], 200}});
                },
                new double[] {-1.2, 3},
                1e-10,
                100);
        assertThat(result.converged()).isTrue();
        assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-12));
    }

    @Test
    void aMinimumOfSquaredMomentsThatIsNoRootDoesNotConverge() {
        var result = DampedNewton.minimise(
                p -> {
                    double moment = p[0] * p[0] + 1;
                    return new Local(
                            moment * moment, new double[] {2 * p[0] * moment}, new double[][] {{4 * p[0] * p[0]}});
                },
                new double[] {0.7},
                1e-9,
                100);
        assertThat(result.converged()).isFalse();
    }
}
