package dev.domar.markup.model.markups;

import java.util.ArrayList;
import java.util.List;

/** The periods {@code first} to {@code last}, whose estimate serves the periods {@code firstServed} to {@code lastServed}. */
public record Window(int first, int last, int firstServed, int lastServed) {

    /**
     * A window of the given length around each period. An even length reaches one further back than ahead, and periods
     * near either end share the nearest full window.
     *
     * @param periods those in the data, in ascending order
     */
    public static List<Window> rolling(int[] periods, int length) {
        int width = Math.min(length, periods.length);
        int lastStart = periods.length - width;
        List<Window> windows = new ArrayList<>();
        for (int start = 0; start <= lastStart; start++) {
            int centre = start + width / 2;
            windows.add(new Window(
                    periods[start],
                    periods[start + width - 1],
                    periods[start == 0 ? 0 : centre],
                    periods[start == lastStart ? periods.length - 1 : centre]));
        }
        return windows;
    }

    public boolean holds(int period) {
        return period >= first && period <= last;
    }

    public boolean serves(int period) {
        return period >= firstServed && period <= lastServed;
    }
}
