package dev.domar.tables;

/** One named column. Its arrays are shared, not copied, so nobody writes to them once the column exists. */
public sealed interface Column permits NumberColumn, TextColumn {
    String name();

    int size();

    boolean isMissing(int row);

    /** The value as the user would write it; empty if missing. */
    String text(int row);

    /** The given rows, in the given order. */
    Column select(int[] rows);

    Column renamed(String name);

    /** The same values, in an array of their own. */
    Column copy();
}
