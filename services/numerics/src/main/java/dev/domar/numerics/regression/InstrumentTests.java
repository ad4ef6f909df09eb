package dev.domar.numerics.regression;

import java.util.Map;
import java.util.Optional;

/**
 * The diagnostics of two-stage least squares, each under the regression's own kind of errors.
 *
 * @param firstStageF for each endogenous regressor, in order, the test that no excluded instrument predicts it
 * @param rankLm Kleibergen and Paap's test of underidentification; with classical errors, Anderson's
 * @param rankWaldF their measure of the instruments' strength; with classical errors, Cragg and Donald's
 * @param hansenJ the test of overidentifying restrictions, if there are any; with classical errors, Sargan's
 */
public record InstrumentTests(
        Map<String, TestStatistic> firstStageF,
        TestStatistic rankLm,
        TestStatistic rankWaldF,
        Optional<TestStatistic> hansenJ) {}
