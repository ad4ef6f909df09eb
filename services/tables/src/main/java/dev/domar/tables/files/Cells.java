package dev.domar.tables.files;

import java.io.Closeable;
import java.io.IOException;

/** A text file or a sheet, as rows of cells that can be read from the top more than once. */
interface Cells {
    Cursor open() throws IOException;

    /** Whether a row may simply stop after its last value, as in a sheet. */
    boolean omitsEmptyCells();

    /** Whether 1.234 is a little over one, unless other numbers show that it is not. */
    boolean favoursDecimalPoint();

    /** What messages call a row: "line" or "row". */
    String unit();

    /** One reading from the top. */
    interface Cursor extends Closeable {
        /** Fills the row with the next line, if there is one. */
        boolean next(Row row) throws IOException;
    }
}
