package dev.domar.numerics.linear;

import java.util.Arrays;
import java.util.List;

/**
 * A matrix that is never stored: its columns are made for one block of rows at a time. Columns should be of about unit
 * scale.
 */
public record Design(int columns, Filler filler) {
    public static final Design EMPTY = new Design(0, (block, out) -> {});
    public static final Design CONSTANT = new Design(1, (block, out) -> Arrays.fill(out[0], 0, block.size(), 1));

    /** Writes a block's columns to the first entries of {@code out}. Called from several threads at once. */
    @FunctionalInterface
    public interface Filler {
        void fill(RowBlock block, double[][] out);
    }

    /** Stored columns, read {@code lag} rows back. */
    public static Design of(List<double[]> stored, int lag) {
        return new Design(stored.size(), (block, out) -> {
            for (int i = 0; i < stored.size(); i++) {
                block.gather(stored.get(i), lag, out[i]);
            }
        });
    }

    public static Design of(double[] stored, int lag) {
        return of(List.of(stored), lag);
    }

    /** These columns, followed by those. */
    public Design and(Design more) {
        return new Design(columns + more.columns, (block, out) -> {
            fill(block, out);
            more.fill(block, Arrays.copyOfRange(out, columns, columns + more.columns));
        });
    }

    /** These columns less their means within each cluster. */
    public Design withinClusters() {
        return new Design(columns, (block, out) -> {
            fill(block, out);
            for (int column = 0; column < columns; column++) {
                block.demean(out[column]);
            }
        });
    }

    public void fill(RowBlock block, double[][] out) {
        filler.fill(block, out);
    }
}
