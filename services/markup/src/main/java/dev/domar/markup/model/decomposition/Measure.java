package dev.domar.markup.model.decomposition;

import java.util.List;
import java.util.Locale;

/** A per-row result of the decomposition, in the order of the columns. */
public enum Measure {
    TFPR,
    TFP,
    MARKUP,
    MARGINAL_COST,
    DEMAND,
    APPEAL,
    ADJUSTED_TFP,
    ADJUSTED_SCALE,
    SCALE,
    LOG_QUANTITY,
    LOG_REVENUE,
    LOG_PRICE,
    LOG_MARGINAL_COST,
    LOG_MARKUP,
    RETURNS_TO_SCALE,
    PROFIT_SHARE,
    ALLOCATED_LABOUR,
    ALLOCATED_CAPITAL,
    ALLOCATED_MATERIALS,
    ALLOCATED_MATERIALS_COST,
    SALES;

    /** The three parts that sum to revenue TFP. */
    public static final List<Measure> PARTS = List.of(ADJUSTED_TFP, DEMAND, ADJUSTED_SCALE);

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
