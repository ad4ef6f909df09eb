package dev.domar.trade.model.shock.harmonise;

import dev.domar.core.Checks;
import dev.domar.core.Limit;
import dev.domar.core.Work;
import dev.domar.numerics.errors.InputException;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import dev.domar.trade.model.world.Changes;
import dev.domar.trade.model.world.Codes;
import dev.domar.trade.model.world.Geography;
import dev.domar.trade.model.world.Sheet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Home's firms as reported. Firms are numbered by their row.
 *
 * @param exports whose partners are countries
 * @param imports whose partners are producers
 * @param unscaledSectors the sectors, rising, whose firms keep their reported labour shares
 */
public record FirmData(
        Codes names,
        int[] sectors,
        double[] sales,
        double[] valueAdded,
        Links exports,
        Links imports,
        int[] unscaledSectors) {
    public static final FirmData NONE = new FirmData(
            new Codes("firm", List.of()),
            new int[0],
            new double[0],
            new double[0],
            Links.none(0),
            Links.none(0),
            new int[0]);

    // Sales and customs values are often rounded apart.
    private static final double ROUNDING = 1e-9;
    private static final long BYTES_PER_FIRM = 330;
    private static final long BYTES_PER_LINK = 70;

    public static FirmData read(
            Table firms,
            @Nullable Table exports,
            @Nullable Table imports,
            Geography geography,
            int home,
            Changes changes,
            Work work) {
        Limit.FIRMS.check(firms.rows(), firms.describe());
        long links = (exports == null ? 0L : exports.rows()) + (imports == null ? 0L : imports.rows());
        work.requireMemory(BYTES_PER_FIRM * firms.rows() + BYTES_PER_LINK * links, firms.describe());
        Sheet sheet = new Sheet(firms, "firms");
        Codes names = names(sheet);
        FirmData data = new FirmData(
                names,
                sheet.codes("sector", geography.sectors()),
                sheet.amounts("sales"),
                sheet.numbers("value_added"),
                exports == null
                        ? Links.none(names.size())
                        : readExports(new Sheet(exports, "exports"), names, geography, home, changes),
                imports == null
                        ? Links.none(names.size())
                        : readImports(new Sheet(imports, "imports"), names, geography, home, changes),
                new int[0]);
        for (int firm = 0; firm < names.size(); firm++) {
            double exported = data.exports.total(firm);
            if (exported > data.sales[firm] * (1 + ROUNDING)) {
                throw sheet.error(
                        "EXPORTS_EXCEED_SALES",
                        firm,
                        "gives firm '" + names.name(firm) + "' sales of " + Checks.plain(data.sales[firm])
                                + ", but it exports " + Checks.plain(exported)
                                + ". Sales include exports: correct one of them.");
            }
        }
        return data;
    }

    public FirmData keepingLabourShares(int[] exempt) {
        return new FirmData(names, sectors, sales, valueAdded, exports, imports, exempt);
    }

    /** A firm's spending on inputs, which is at least what it imports. */
    double inputs(int firm) {
        return Math.max(sales[firm] - valueAdded[firm], imports.total(firm));
    }

    public int count() {
        return sales.length;
    }

    private static Codes names(Sheet sheet) {
        if (sheet.rows() == 0) {
            throw new InputException(
                    "EMPTY_TABLE",
                    "firms",
                    "There are no firms in " + sheet.table().describe() + ". Add some, or leave `firms` out.");
        }
        List<String> names = sheet.distinct("firm");
        if (names.size() < sheet.rows()) {
            TextColumn column = sheet.text("firm");
            int row = 0;
            while (row < names.size() && names.get(row).equals(column.text(row))) {
                row++;
            }
            throw sheet.error(
                    "REPEATED_FIRM",
                    row,
                    "repeats firm '" + column.text(row) + "'. Give each firm one row, for one year.");
        }
        return new Codes("firm", names);
    }

    private static Links readExports(Sheet sheet, Codes firms, Geography geography, int home, Changes changes) {
        return Links.of(
                sheet,
                firms,
                abroad(sheet, "destination", geography, home),
                geography.countries().size(),
                changes);
    }

    private static Links readImports(Sheet sheet, Codes firms, Geography geography, int home, Changes changes) {
        int[] suppliers = abroad(sheet, "origin", geography, home);
        int[] sectors = sheet.codes("sector", geography.sectors());
        Arrays.setAll(suppliers, row -> geography.producer(suppliers[row], sectors[row]));
        return Links.of(sheet, firms, suppliers, geography.producers(), changes);
    }

    private static int[] abroad(Sheet sheet, String column, Geography geography, int home) {
        int[] countries = sheet.codes(column, geography.countries());
        for (int row = 0; row < countries.length; row++) {
            if (countries[row] == home) {
                throw sheet.error(
                        "DOMESTIC_TRADE",
                        row,
                        "has the home country, " + geography.describeCountry(home) + ", as its " + column
                                + ". Remove the row: domestic business is what is left of the firm's totals.");
            }
        }
        return countries;
    }
}
