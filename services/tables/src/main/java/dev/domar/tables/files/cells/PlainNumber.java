package dev.domar.tables.files.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The hot loop of reading text: a sign, digits, at most one decimal mark and an exponent, correctly rounded. */
public final class PlainNumber {
    public static final int PADDING = Long.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LARGEST_EXACT = 1L << 53;
    private static final long HIDDEN_BIT = 1L << 52;
    private static final long BITS_OF_HIDDEN_BIT = Double.doubleToRawLongBits(0x1p52);
    private static final int DIGITS_IN_LONG = 18;
    private static final long[] POWERS_OF_TEN = new long[DIGITS_IN_LONG + 1];
    private static final double[] DIVISORS = new double[DIGITS_IN_LONG + 1];

    static {
        for (int i = 0; i < POWERS_OF_TEN.length; i++) {
            POWERS_OF_TEN[i] = i == 0 ? 1 : 10 * POWERS_OF_TEN[i - 1];
            DIVISORS[i] = (double) POWERS_OF_TEN[i];
        }
    }

    public double value;
    /** The flags of {@link NumberScanner}; TEXT if no number was found. */
    public int marks;

    /**
     * Reads as far as the bytes are a number, and returns where that is. The separator is never a decimal mark. Some
     * other byte must end the number, and the array must have {@link #PADDING} bytes from there.
     */
    public int read(byte[] bytes, int from, int separator) {
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        long word = word(bytes, first);
        int count = leadingDigits(word);
        long digits = join(word, count);
        int at = first + count;
        while (count == Long.BYTES) {
            word = word(bytes, at);
            count = leadingDigits(word);
            digits = digits * POWERS_OF_TEN[count] + join(word, count);
            at += count;
        }
        int whole = at - first;
        int significantWhole = whole == 1 && digits == 0 ? 0 : whole;
        int mark = (bytes[at] == '.' || bytes[at] == ',') && bytes[at] != separator ? bytes[at++] : 0;
        int fraction = at;
        if (mark != 0) {
            do {
                word = word(bytes, at);
                count = leadingDigits(word);
                digits = digits * POWERS_OF_TEN[count] + join(word, count);
                at += count;
            } while (count == Long.BYTES);
        }
        int decimals = at - fraction;
        if (whole + decimals == 0) {
            marks = NumberScanner.TEXT;
            return from;
        }
        int end = (bytes[at] | 0x20) == 'e' ? afterExponent(bytes, at) : at;
        boolean fits = end == at && significantWhole + decimals <= DIGITS_IN_LONG;
        double size = fits ? quotient(digits, decimals) : -1;
        value = size < 0 ? parse(bytes, from, end, mark == ',' ? fraction - 1 : -1) : negative ? -size : size;
        marks = bytes[from] == '0' && whole > 1 ? NumberScanner.CODE : 0;
        if (mark == 0) {
            // No program writes a number as 92343E106, but many a security has such a code.
            boolean code = end == at ? !fits || digits > LARGEST_EXACT : whole > 1 && bytes[at + 1] >= '0';
            marks |= code ? NumberScanner.CODE : 0;
        } else if (decimals == 3 && end == at && whole >= 1 && whole <= 3 && bytes[first] != '0') {
            marks = mark == '.' ? NumberScanner.UNSURE_POINT : NumberScanner.UNSURE_COMMA;
        } else {
            marks |= mark == '.' ? NumberScanner.DECIMAL_POINT : NumberScanner.DECIMAL_COMMA;
        }
        return end;
    }

    /** Eight bytes, in which a digit is its value. They are taken with no branch on how many are digits. */
    private static long word(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at) ^ 0x3030303030303030L;
    }

    private static int leadingDigits(long word) {
        return Long.numberOfTrailingZeros((word | (word + 0x7676767676767676L)) & 0x8080808080808080L) >>> 3;
    }

    // Two shifts, because one by 64 would do nothing. Then digits join into pairs, fours and an eight.
    private static long join(long word, int count) {
        long ones = word << (32 - 4 * count) << (32 - 4 * count);
        long pairs = (ones * 10 + (ones >>> 8)) & 0x00ff00ff00ff00ffL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
        return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
    }

    /** The nearest double to the quotient; or -1 at a tie or a power of two, which the library settles. */
    private static double quotient(long digits, int decimals) {
        if (digits >= HIDDEN_BIT) {
            return correctedQuotient(digits, POWERS_OF_TEN[decimals]);
        }
        // Both are exact doubles, so the one rounding is the right one. A cast would wait for the last cell's division.
        return (Double.longBitsToDouble(BITS_OF_HIDDEN_BIT | digits) - 0x1p52) / DIVISORS[decimals];
    }

    private static double correctedQuotient(long digits, long power) {
        double guess = (double) digits / (double) power;
        // The guess is m / 2^shift, and within 1.5 steps of the truth. So digits * 2^shift - m * power is small, and
        // comes out exactly even though both of its terms overflow.
        long bits = Double.doubleToRawLongBits(guess);
        long mantissa = (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
        int shift = 52 - Math.getExponent(guess);
        if (shift < 0 || shift >= Long.SIZE || mantissa <= HIDDEN_BIT + 1) {
            return -1;
        }
        long twiceRest = 2 * ((digits << shift) - mantissa * power);
        if (Math.abs(twiceRest) == power || Math.abs(twiceRest) >= 3 * power) {
            return -1;
        }
        return Double.longBitsToDouble(bits + ((power - twiceRest) >>> 63) - ((power + twiceRest) >>> 63));
    }

    private static int afterExponent(byte[] bytes, int letter) {
        int first = bytes[letter + 1] == '-' || bytes[letter + 1] == '+' ? letter + 2 : letter + 1;
        int at = first;
        while (at < first + 3 && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at == first ? letter : at;
    }

    private static double parse(byte[] bytes, int from, int to, int commaAt) {
        if (commaAt < 0) {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        byte[] copy = Arrays.copyOfRange(bytes, from, to);
        copy[commaAt - from] = '.';
        return JavaDoubleParser.parseDouble(copy);
    }
}
