package dev.domar.tables.files;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Collects the scanned numbers of a column of unknown length, in blocks, so that growing copies nothing. */
final class NumberBuffer {
    private static final int FIRST_BLOCK = 64;
    private static final int LARGEST_BLOCK = 1 << 15;

    private final Reading reading;
    private final List<double[]> blocks = new ArrayList<>();
    private final BitSet unsurePoints = new BitSet();
    private final BitSet unsureCommas = new BitSet();
    private double[] block = new double[0];
    private int used;
    private int size;
    private int marks;
    private long firstUnsureLine;

    NumberBuffer(Reading reading) {
        this.reading = reading;
    }

    void add(double value) {
        if (used == block.length) {
            grow();
        }
        block[used++] = value;
        size++;
    }

    /** Adds all of another buffer, whose lines were counted from {@code linesBefore}. */
    void addAll(NumberBuffer other, long linesBefore) {
        marks |= other.marks;
        if (other.firstUnsureLine > 0) {
            firstUnsureLine = firstUnsureLine == 0 ? linesBefore + other.firstUnsureLine : firstUnsureLine;
            copy(other.unsurePoints, unsurePoints);
            copy(other.unsureCommas, unsureCommas);
        }
        int left = other.size;
        for (double[] values : other.blocks) {
            for (int at = 0, count; at < values.length && left > 0; at += count, left -= count) {
                if (used == block.length) {
                    grow();
                }
                count = Math.min(Math.min(left, values.length - at), block.length - used);
                System.arraycopy(values, at, block, used, count);
                used += count;
                size += count;
            }
        }
    }

    private void copy(BitSet from, BitSet to) {
        for (int row = from.nextSetBit(0); row >= 0; row = from.nextSetBit(row + 1)) {
            to.set(size + row);
        }
    }

    private void grow() {
        int length = Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, size / 2));
        reading.claim(8L * length);
        block = new double[length];
        blocks.add(block);
        used = 0;
    }

    /** Adds a number with the flags that {@link NumberScanner} gave it. */
    void add(double value, int cellMarks, long line) {
        if ((cellMarks & NumberScanner.UNSURE) != 0) {
            ((cellMarks & NumberScanner.UNSURE_POINT) != 0 ? unsurePoints : unsureCommas).set(size);
            firstUnsureLine = firstUnsureLine == 0 ? line : firstUnsureLine;
        }
        marks |= cellMarks;
        add(value);
    }

    int size() {
        return size;
    }

    /** The flags of all cells together. */
    int marks() {
        return marks;
    }

    long firstUnsureLine() {
        return firstUnsureLine;
    }

    double sum() {
        double sum = 0;
        for (double[] values : blocks) {
            for (double value : values) {
                sum += Double.isNaN(value) ? 0 : value;
            }
        }
        return sum;
    }

    /** Empties the buffer into an array. In unsure cells, the mark that is not {@code decimal} separates thousands. */
    double[] drain(char decimal) {
        reading.claim(8L * size);
        double[] values = new double[size];
        int at = 0;
        for (double[] full : blocks) {
            System.arraycopy(full, 0, values, at, Math.min(full.length, size - at));
            at += full.length;
        }
        reading.release(8L * at);
        blocks.clear();
        block = new double[0];
        BitSet thousands = decimal == '.' ? unsureCommas : unsurePoints;
        for (int row = thousands.nextSetBit(0); row >= 0; row = thousands.nextSetBit(row + 1)) {
            values[row] = Math.rint(1000 * values[row]);
        }
        return values;
    }
}
