package dev.domar.numerics.linear;

import dev.domar.core.Work;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * Rows grouped by cluster, visited block by block on all cores. A resample is a weight for each cluster: clusters of
 * weight zero are skipped, and nothing is copied. Sums are taken over fixed stretches in a fixed order, so the number
 * of threads changes no bit.
 */
public final class ClusteredRows {
    private static final int BLOCK_ROWS = 256;
    private static final int FEWEST_STRETCH_ROWS = 16_384;
    private static final int MOST_STRETCHES = 32;
    private static final int BLOCKS_BETWEEN_CHECKS = 16;

    private final int[] rows;
    private final int[] starts;
    private final int capacity;
    private final int stretches;
    private final Work work;

    /** {@code rows} must be in order of cluster. A cluster may have none. */
    public ClusteredRows(int[] rows, IntUnaryOperator clusterOfRow, int clusters, Work work) {
        this.rows = rows;
        this.work = work;
        starts = new int[clusters + 1];
        for (int row : rows) {
            starts[clusterOfRow.applyAsInt(row) + 1]++;
        }
        int largest = 0;
        for (int cluster = 0; cluster < clusters; cluster++) {
            largest = Math.max(largest, starts[cluster + 1]);
            starts[cluster + 1] += starts[cluster];
        }
        capacity = Math.max(BLOCK_ROWS, largest);
        stretches = Math.max(1, Math.min(MOST_STRETCHES, rows.length / FEWEST_STRETCH_ROWS));
    }

    /** Adds one block's part to a total. Each instance serves one thread, so it may keep scratch columns. */
    @FunctionalInterface
    public interface BlockSum {
        void add(RowBlock block, double[] total);
    }

    public int size() {
        return rows.length;
    }

    /** The rows, in order. */
    public int[] rows() {
        return rows;
    }

    public int clusters() {
        return starts.length - 1;
    }

    public int sizeOf(int cluster) {
        return starts[cluster + 1] - starts[cluster];
    }

    /** The weights of the sample itself. */
    public double[] unitWeights() {
        double[] weights = new double[clusters()];
        Arrays.fill(weights, 1);
        return weights;
    }

    /** Scratch columns as long as any block. */
    public double[][] columns(int count) {
        return new double[count][capacity];
    }

    public double[] column() {
        return new double[capacity];
    }

    public double[] sum(double[] weights, int size, Supplier<BlockSum> visitors) {
        double[][] totals = new double[stretches][];
        // A visitor's scratch columns are still in the cache when the same thread takes its next stretch.
        Map<Thread, BlockSum> ofThread = new ConcurrentHashMap<>();
        work.forEach(stretches, stretch -> {
            BlockSum visitor = ofThread.computeIfAbsent(Thread.currentThread(), unused -> visitors.get());
            double[] total = new double[size];
            visit(weights, firstCluster(stretch), firstCluster(stretch + 1), block -> visitor.add(block, total));
            totals[stretch] = total;
        });
        for (int stretch = 1; stretch < stretches; stretch++) {
            for (int i = 0; i < size; i++) {
                totals[0][i] += totals[stretch][i];
            }
        }
        return totals[0];
    }

    public void forEach(double[] weights, Supplier<Consumer<RowBlock>> visitors) {
        work.forEach(
                stretches, stretch -> visit(weights, firstCluster(stretch), firstCluster(stretch + 1), visitors.get()));
    }

    /** Visits every block in order, on this thread. */
    public void forEachInOrder(double[] weights, Consumer<RowBlock> visitor) {
        visit(weights, 0, clusters(), visitor);
    }

    private int firstCluster(int stretch) {
        return (int) ((long) clusters() * stretch / stretches);
    }

    private void visit(double[] weights, int from, int to, Consumer<RowBlock> visitor) {
        RowBlock block = new RowBlock(capacity);
        int blocks = 0;
        for (int cluster = from; cluster < to; cluster++) {
            if (weights[cluster] == 0 || sizeOf(cluster) == 0) {
                continue;
            }
            if (!block.hasRoomFor(sizeOf(cluster))) {
                visitor.accept(block);
                block.clear();
                if (++blocks % BLOCKS_BETWEEN_CHECKS == 0) {
                    work.checkCancelled();
                }
            }
            block.append(cluster, rows, starts[cluster], starts[cluster + 1], weights[cluster]);
        }
        if (block.size() > 0) {
            visitor.accept(block);
        }
    }
}
