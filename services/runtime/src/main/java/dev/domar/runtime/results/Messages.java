package dev.domar.runtime.results;

import dev.domar.proto.common.v1.Estimate;
import dev.domar.proto.common.v1.HypothesisTest;
import dev.domar.proto.common.v1.Matrix;
import java.util.Arrays;

/** Builds the messages that results share. A NaN argument leaves an optional field absent. */
public final class Messages {
    private Messages() {}

    public static Estimate estimate(String term, double estimate, double stdError, double lower, double upper) {
        Estimate.Builder message = Estimate.newBuilder().setTerm(term).setEstimate(estimate);
        if (!Double.isNaN(stdError)) {
            message.setStdError(stdError);
        }
        if (!Double.isNaN(lower) && !Double.isNaN(upper)) {
            message.setLower(lower).setUpper(upper);
        }
        return message.build();
    }

    public static HypothesisTest test(String name, double statistic, double degreesOfFreedom, double pValue) {
        HypothesisTest.Builder message = HypothesisTest.newBuilder()
                .setName(name)
                .setStatistic(statistic)
                .setDegreesOfFreedom(degreesOfFreedom);
        if (!Double.isNaN(pValue)) {
            message.setPValue(pValue);
        }
        return message.build();
    }

    public static Matrix matrix(double[][] rows) {
        Matrix.Builder message =
                Matrix.newBuilder().setRows(rows.length).setColumns(rows.length == 0 ? 0 : rows[0].length);
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(message::addValues);
        return message.build();
    }
}
