package dev.domar.production.model.prepare;

import java.util.Arrays;

/** Keeps, or else drops, the rows where a condition is true. A missing condition is not true. */
public record Filter(String condition, boolean keeps) implements Step {
    @Override
    public String kind() {
        return keeps ? "keep-if" : "exclude";
    }

    @Override
    public String describe() {
        return (keeps ? "keep if " : "exclude ") + condition;
    }

    @Override
    public void apply(Worksheet sheet, Tally tally) {
        double[] truth = Formula.numbers(condition, sheet, tally, "");
        tally.count(
                "rows " + (keeps ? "dropped" : "kept") + " because the condition is missing",
                Arrays.stream(truth).filter(Double::isNaN).count());
        sheet.drop(row -> Values.isTrue(truth[row]) != keeps);
    }
}
