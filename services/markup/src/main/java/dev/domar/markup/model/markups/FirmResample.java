package dev.domar.markup.model.markups;

import dev.domar.numerics.RandomStreams;
import dev.domar.tables.Panel;
import java.util.List;

/** Draws whole firms within each group, as the production service does. */
public record FirmResample(List<Panel> groups) {

    /** Writes how often each row's firm is drawn into a column of the table. */
    void fill(long seed, int replicate, double[] weights) {
        for (Panel panel : groups) {
            double[] drawn = RandomStreams.resampleWeights(panel.firmCount(), seed, replicate);
            for (int i = 0; i < panel.size(); i++) {
                weights[panel.rows()[i]] = drawn[panel.firms()[i]];
            }
        }
    }
}
