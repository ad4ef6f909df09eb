package dev.domar.tables.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;

/**
 * Reads a cell as a correctly rounded number, whichever decimal mark it uses, and reports what the cell showed about
 * that mark. A cell such as 1,234 is read as a decimal and marked unsure, for {@link DecimalMarks} to settle.
 */
final class NumberScanner {
    static final int DECIMAL_POINT = 1;
    static final int DECIMAL_COMMA = 1 << 1;
    static final int GROUPING_POINT = 1 << 2;
    static final int GROUPING_COMMA = 1 << 3;
    static final int UNSURE_POINT = 1 << 4;
    static final int UNSURE_COMMA = 1 << 5;
    /** Had a currency sign, a percent sign or an accountant's brackets. */
    static final int DECORATED = 1 << 6;
    /** Has leading zeros, or more digits than a double holds, so that it must be kept as text. */
    static final int CODE = 1 << 7;

    static final int MISSING = 1 << 8;
    static final int TEXT = 1 << 9;
    static final int UNSURE = UNSURE_POINT | UNSURE_COMMA;

    private static final long LARGEST_EXACT = 1L << 53;
    private static final int DIGITS_IN_LONG = 18;
    private static final int LONGEST_NUMBER = 400;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    /** The last cell's number; NaN if it had none. */
    double value;

    private final List<String> missingValues;
    private final byte[] scratch = new byte[LONGEST_NUMBER];

    NumberScanner(ReadOptions options) {
        missingValues = options.missingValues;
    }

    int scan(Row row, int cell) {
        if (row.isEmpty(cell)) {
            value = Double.NaN;
            return MISSING;
        }
        int marks = scan(row.data, row.starts[cell], row.ends[cell]);
        return row.typed[cell] ? marks & ~(UNSURE | DECIMAL_POINT) : marks;
    }

    int scan(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return scan(bytes, 0, bytes.length);
    }

    int scan(byte[] bytes, int from, int to) {
        if (from == to || to - from > LONGEST_NUMBER) {
            value = Double.NaN;
            return from == to ? MISSING : TEXT;
        }
        int marks = plain(bytes, from, to);
        return marks == TEXT ? unusual(new String(bytes, from, to - from, UTF_8)) : marks;
    }

    /** A sign, digits, at most one mark, and an exponent. */
    private int plain(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        int at = first;
        long digits = 0;
        for (int digit; at < to && (digit = bytes[at] - '0') >= 0 && digit <= 9; at++) {
            digits = 10 * digits + digit;
        }
        int whole = at - first;
        int markAt = at;
        boolean hasMark = at < to && (bytes[at] == '.' || bytes[at] == ',');
        if (hasMark) {
            at++;
            for (int digit; at < to && (digit = bytes[at] - '0') >= 0 && digit <= 9; at++) {
                digits = 10 * digits + digit;
            }
        }
        int decimals = hasMark ? at - markAt - 1 : 0;
        if (whole + decimals == 0 || (at < to && !isExponent(bytes, at, to))) {
            return TEXT;
        }
        boolean exact = at == to && whole + decimals <= DIGITS_IN_LONG && digits <= LARGEST_EXACT;
        if (exact) {
            // Both numbers are exact doubles, so their quotient is correctly rounded.
            double size = digits / POWERS_OF_TEN[decimals];
            value = negative ? -size : size;
        } else {
            value = parse(bytes, from, to, hasMark ? markAt : -1);
        }
        int code = (whole > 1 && bytes[from] == '0') || (!exact && !hasMark && at == to) ? CODE : 0;
        if (!hasMark) {
            return code;
        }
        if (decimals == 3 && at == to && whole >= 1 && whole <= 3 && bytes[first] != '0') {
            return bytes[markAt] == '.' ? UNSURE_POINT : UNSURE_COMMA;
        }
        return code | (bytes[markAt] == '.' ? DECIMAL_POINT : DECIMAL_COMMA);
    }

    private static boolean isExponent(byte[] bytes, int from, int to) {
        int at = from + 1;
        if (at < to && (bytes[at] == '-' || bytes[at] == '+')) {
            at++;
        }
        boolean valid = (bytes[from] | 0x20) == 'e' && at < to && to - at <= 3;
        for (; valid && at < to; at++) {
            valid = bytes[at] >= '0' && bytes[at] <= '9';
        }
        return valid;
    }

    private double parse(byte[] bytes, int from, int to, int markAt) {
        if (markAt < 0 || bytes[markAt] == '.') {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        System.arraycopy(bytes, from, scratch, 0, to - from);
        scratch[markAt - from] = '.';
        return JavaDoubleParser.parseDouble(scratch, 0, to - from);
    }

    private int unusual(String text) {
        value = Double.NaN;
        if (MissingValues.amongNumbers(text) || missingValues.contains(text)) {
            return MISSING;
        }
        FormattedNumber formatted = FormattedNumber.of(text);
        if (formatted == null) {
            return TEXT;
        }
        if (formatted.plain().endsWith("Infinity")) {
            value = Double.parseDouble(formatted.plain());
            return 0;
        }
        byte[] bytes = formatted.plain().getBytes(UTF_8);
        int marks = bytes.length > LONGEST_NUMBER ? TEXT : plain(bytes, 0, bytes.length);
        if (formatted.grouped() && (marks & UNSURE) != 0) {
            marks = marks == UNSURE_POINT ? DECIMAL_POINT : DECIMAL_COMMA;
        }
        return marks == TEXT ? TEXT : marks | formatted.marks();
    }
}
