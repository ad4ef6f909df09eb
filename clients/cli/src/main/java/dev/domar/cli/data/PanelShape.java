package dev.domar.cli.data;

import dev.domar.tables.Groups;
import dev.domar.tables.Periods;
import dev.domar.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How firms and periods fill a table. Unlike a {@link Panel}, it counts repeated firm-periods and does not refuse them. */
final class PanelShape {
    private static final int MOST_REPEATS_LISTED = 10;

    final String id;
    final String time;
    final Periods periods;
    final List<Repeat> firstRepeats = new ArrayList<>();

    int unplacedRows;
    int firms;
    int periodCount;
    int firstPeriod = Integer.MAX_VALUE;
    int lastPeriod = Integer.MIN_VALUE;
    int shortestRun = Integer.MAX_VALUE;
    int longestRun;
    int firmPeriods;
    int repeats;
    int gaps;
    int firmsWithGaps;
    long periodsInGaps;

    /** Two data rows, counted from 1, with the same firm and period. */
    record Repeat(String firm, String period, int firstRow, int secondRow) {}

    PanelShape(Table table, String id, String time) {
        this.id = table.column(id, "id").name();
        this.time = table.column(time, "time").name();
        this.periods = table.periods(time, "time");
        Groups groups = table.groups(id, "id");
        int[][] rowsByFirm = groups.rowsByGroup();
        Set<Integer> seen = new HashSet<>();
        for (int firm = 0; firm < rowsByFirm.length; firm++) {
            addFirm(groups.label(firm), rowsByFirm[firm], seen);
        }
        periodCount = seen.size();
        unplacedRows = table.rows() - firmPeriods - repeats;
    }

    boolean isBalanced() {
        return firmPeriods == (long) firms * periodCount;
    }

    /** The firm-periods whose firm is also present one period earlier. */
    int withLag() {
        return firmPeriods - firms - gaps;
    }

    private void addFirm(String label, int[] rows, Set<Integer> seen) {
        int[] indexes = periods.indexes();
        long[] ordered = Arrays.stream(rows)
                .filter(row -> indexes[row] != Periods.MISSING)
                .mapToLong(row -> (long) indexes[row] << 32 | row)
                .sorted()
                .toArray();
        int present = 0;
        int gapsBefore = gaps;
        for (int i = 0; i < ordered.length; i++) {
            int period = indexes[(int) ordered[i]];
            long step = i == 0 ? 1 : (long) period - indexes[(int) ordered[i - 1]];
            if (step == 0) {
                if (repeats++ < MOST_REPEATS_LISTED) {
                    firstRepeats.add(
                            new Repeat(label, periods.label(period), (int) ordered[i - 1] + 1, (int) ordered[i] + 1));
                }
                continue;
            }
            present++;
            gaps += step > 1 ? 1 : 0;
            periodsInGaps += step - 1;
            firstPeriod = Math.min(firstPeriod, period);
            lastPeriod = Math.max(lastPeriod, period);
            seen.add(period);
        }
        if (present > 0) {
            firms++;
            firmPeriods += present;
            firmsWithGaps += gaps > gapsBefore ? 1 : 0;
            shortestRun = Math.min(shortestRun, present);
            longestRun = Math.max(longestRun, present);
        }
    }
}
