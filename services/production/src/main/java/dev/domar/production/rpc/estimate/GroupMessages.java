package dev.domar.production.rpc.estimate;

import dev.domar.production.model.Inference.Interval;
import dev.domar.production.model.estimate.GroupResult;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.Solution;
import dev.domar.production.model.estimate.sample.Terms;
import dev.domar.production.model.estimate.sample.Units;
import dev.domar.proto.common.v1.Estimate;
import dev.domar.proto.production.v1.GroupEstimate;
import dev.domar.proto.production.v1.Root;
import dev.domar.runtime.results.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Converts one group's result to its message. */
final class GroupMessages {
    private GroupMessages() {}

    static GroupEstimate of(GroupResult group, boolean keepDraws) {
        FirmSample sample = group.sample();
        Terms terms = Terms.of(sample.specification());
        GroupEstimate.Builder message = GroupEstimate.newBuilder()
                .setGroup(group.label())
                .setFirms(sample.panel().firmCount())
                .setRows(sample.panel().size())
                .setRowsWithLag(sample.rows(1).size())
                .addAllCoefficients(estimates(terms.names(), group.coefficients()))
                .addAllElasticities(estimates(terms.inputs(), group.elasticities()))
                .setReturnsToScale(estimate("returns_to_scale", group.returnsToScale()))
                .setReplicates(group.replicates().length - group.failedReplicates())
                .setFailedReplicates(group.failedReplicates());
        if (group.inference().isKnown()) {
            message.setCovariance(
                    Messages.matrix(group.inference().covariance(group.units().coefficients())));
        }
        for (GroupResult.Test test : group.tests()) {
            message.addTests(Messages.test(test.name(), test.statistic(), test.degreesOfFreedom(), test.pValue()));
        }
        for (Solution.Root root : group.roots()) {
            message.addRoots(root(root, group.units()).setChosen(message.getRootsCount() == 0));
        }
        if (message.getRootsCount() > 0) {
            message.setPersistence(message.getRoots(0).getPersistence());
        }
        if (keepDraws) {
            message.setDraws(Messages.matrix(group.draws()));
        }
        return message.build();
    }

    private static Root.Builder root(Solution.Root root, Units units) {
        Root.Builder message = Root.newBuilder()
                .setReturnsToScale(Units.apply(units.returnsToScale(), root.coefficients()))
                .setPersistence(root.persistence())
                .setPlausible(root.plausible());
        Arrays.stream(Units.apply(units.coefficients(), root.coefficients())).forEach(message::addCoefficients);
        return Double.isNaN(root.criterion()) ? message : message.setCriterion(root.criterion());
    }

    private static List<Estimate> estimates(List<String> names, List<Interval> values) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> estimate(names.get(i), values.get(i)))
                .toList();
    }

    private static Estimate estimate(String term, Interval value) {
        return Messages.estimate(term, value.estimate(), value.stdError(), value.lower(), value.upper());
    }
}
