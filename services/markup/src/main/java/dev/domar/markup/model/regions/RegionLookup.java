package dev.domar.markup.model.regions;

import dev.domar.numerics.errors.InputException;
import dev.domar.tables.Column;
import dev.domar.tables.Groups;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies the variables of regions onto the rows of their firms. */
public final class RegionLookup {
    private RegionLookup() {}

    /** The data with the named columns of the regions' table; missing for a region that it does not list. */
    public static Table join(Table data, Table regions, String region, List<String> variables) {
        Column listed = regions.column(region, "region_data");
        Map<String, Integer> places = new HashMap<>();
        for (int row = 0; row < regions.rows(); row++) {
            if (!listed.isMissing(row) && places.put(listed.text(row), row) != null) {
                throw new InputException(
                        "REPEATED_REGION",
                        "region_data",
                        "Region '" + listed.text(row) + "' appears again in " + regions.describeRow(row)
                                + ". Keep one row for each region.");
            }
        }
        Groups groups = data.groups(region, "options.region");
        int[] found = groups.labels().stream()
                .mapToInt(label -> places.getOrDefault(label, -1))
                .toArray();
        Table joined = data;
        for (String variable : variables) {
            double[] values = regions.numbers(variable, "region_data");
            joined = joined.with(new NumberColumn(
                    regions.column(variable, "region_data").name(),
                    Arrays.stream(groups.codes())
                            .mapToDouble(code -> code < 0 || found[code] < 0 ? Double.NaN : values[found[code]])
                            .toArray()));
        }
        return joined;
    }
}
