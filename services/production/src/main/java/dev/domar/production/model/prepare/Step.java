package dev.domar.production.model.prepare;

/** One step of a preparation. Request fields in its errors are relative to the step. */
public interface Step {
    /** The step's name, as in its flag. */
    String kind();

    /** The step in words, for its report. */
    String describe();

    /** Changes the sheet, and records what it did. */
    void apply(Worksheet sheet, Tally tally);
}
