package dev.domar.markup.rpc.markups;

import dev.domar.markup.model.markups.EstimatedElasticities.Source;
import dev.domar.markup.model.markups.MarkupData;
import dev.domar.markup.model.markups.Window;
import dev.domar.proto.common.v1.Matrix;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.GroupEstimate;
import dev.domar.proto.production.v1.Term;
import dev.domar.tables.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the bootstrap draws of production functions into draws of each row's elasticity. */
final class ElasticityDraws {
    private ElasticityDraws() {}

    /** @param used the table's rows that the production functions were estimated on */
    static List<Source> of(MarkupData data, EstimateResponse response, String flexible, int[] used, Window window) {
        Map<String, Matrix> drawsByGroup = response.getGroupsList().stream()
                .collect(Collectors.toMap(GroupEstimate::getGroup, GroupEstimate::getDraws));
        int[] terms = IntStream.range(0, response.getTermsCount())
                .filter(term -> response.getTerms(term).getInputsList().contains(flexible))
                .toArray();
        boolean levels = response.getOptions().getLevels();
        List<Source> sources = new ArrayList<>();
        for (Panel panel : data.panels(used)) {
            int[] served = IntStream.range(0, panel.size())
                    .filter(i -> window.serves(panel.periods()[i]))
                    .toArray();
            int[] rows = Arrays.stream(served).map(i -> panel.rows()[i]).toArray();
            String group = data.industries().label(data.industries().codes()[panel.rows()[0]]);
            sources.add(new Source(
                    panel.firmCount(),
                    rows,
                    Arrays.stream(served).map(i -> panel.firms()[i]).toArray(),
                    Arrays.stream(terms)
                            .mapToObj(term -> slopes(data, response.getTerms(term), flexible, rows, levels))
                            .toArray(double[][]::new),
                    columns(Objects.requireNonNull(drawsByGroup.get(group)), terms)));
        }
        return sources;
    }

    /** The derivative in the flexible input of a term that is that input, its square, or its product with another. */
    private static double[] slopes(MarkupData data, Term term, String flexible, int[] rows, boolean levels) {
        List<String> others = new ArrayList<>(term.getInputsList());
        others.remove(flexible);
        if (others.isEmpty()) {
            return Arrays.stream(rows).mapToDouble(row -> 1).toArray();
        }
        double[] other = data.table().numbers(others.get(0), "options.production");
        double factor = others.get(0).equals(flexible) ? 2 : 1;
        return Arrays.stream(rows)
                .mapToDouble(row -> factor * (levels ? Math.log(other[row]) : other[row]))
                .toArray();
    }

    private static double[][] columns(Matrix draws, int[] terms) {
        return IntStream.range(0, draws.getRows())
                .mapToObj(draw -> Arrays.stream(terms)
                        .mapToDouble(term -> draws.getValues(draw * draws.getColumns() + term))
                        .toArray())
                .toArray(double[][]::new);
    }
}
