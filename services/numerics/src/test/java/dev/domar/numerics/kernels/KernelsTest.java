package dev.domar.numerics.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.numerics.RandomStreams;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static final double ROUNDING = 1e-12;

    @Test
    void vectorAndScalarKernelsAgreeAtEveryLengthAndWidth() {
        assertThat(Kernels.FASTEST).isInstanceOf(VectorKernels.class);
        var random = RandomStreams.of(1, 0);
        double[][] columns = IntStream.range(0, 10)
                .mapToObj(column -> random.doubles(80, -1, 1).toArray())
                .toArray(double[][]::new);
        for (int length = 0; length <= 70; length++) {
            assertThat(Kernels.FASTEST.sum(columns[0], length))
                    .isCloseTo(Kernels.SCALAR.sum(columns[0], length), within(ROUNDING));
            for (int to = 1; to <= columns.length; to++) {
                double[] expected = new double[to + 1];
                for (int column = 1; column < to; column++) {
                    for (int row = 0; row < length; row++) {
                        expected[column + 1] += columns[0][row] * columns[column][row];
                    }
                }
                for (Kernels kernels : new Kernels[] {Kernels.SCALAR, Kernels.FASTEST}) {
                    double[] found = new double[to + 1];
                    kernels.addDots(columns[0], columns, 1, to, length, found, 2);
                    assertThat(found).containsExactly(expected, within(ROUNDING));
                }
            }
        }
    }
}
