package dev.domar.production.rpc.technology;

import dev.domar.numerics.errors.InputException;
import dev.domar.production.model.technology.TechnologySpec;
import dev.domar.production.model.technology.TechnologySpec.Estimator;
import dev.domar.proto.production.v1.Form;
import dev.domar.proto.production.v1.TechnologyMethod;
import dev.domar.proto.production.v1.TechnologyOptions;
import dev.domar.tables.Table;
import dev.domar.tables.products.ProductColumns;
import java.util.List;

/** Turns the options of a request into the model's terms. */
final class TechnologyRequests {
    private TechnologyRequests() {}

    /** The options with every default filled in and every column spelled as in the data. */
    static TechnologyOptions resolve(TechnologyOptions given, Table table) {
        String materials = name(table, given.getMaterials(), "materials");
        return given.toBuilder()
                .setId(name(table, given.getId(), "id"))
                .setTime(name(table, given.getTime(), "time"))
                .setProduct(given.getProduct().isEmpty() ? "" : name(table, given.getProduct(), "product"))
                .setQuantity(name(table, given.getQuantity(), "quantity"))
                .setRevenue(name(table, given.getRevenue(), "revenue"))
                .setLabour(name(table, given.getLabour(), "labour"))
                .setCapital(name(table, given.getCapital(), "capital"))
                .setMaterials(materials)
                .setMaterialsCost(
                        given.getMaterialsCost().isEmpty()
                                ? materials
                                : name(table, given.getMaterialsCost(), "materials_cost"))
                .setBy(given.getBy().isEmpty() ? "" : name(table, given.getBy(), "by"))
                .clearControls()
                .addAllControls(names(table, given.getControlsList(), "controls"))
                .clearKeep()
                .addAllKeep(names(table, given.getKeepList(), "keep"))
                .setMethod(method(given))
                .setForm(form(given))
                .setSingleProductShare(given.hasSingleProductShare() ? given.getSingleProductShare() : 0.9)
                .setBootstrap(given.getBootstrap())
                .setSeed(given.hasSeed() ? given.getSeed() : 1)
                .setConfidence(given.hasConfidence() ? given.getConfidence() : 0.95)
                .build();
    }

    static ProductColumns columns(TechnologyOptions options) {
        return new ProductColumns(
                "options",
                options.getId(),
                options.getTime(),
                options.getProduct(),
                options.getBy(),
                options.getQuantity(),
                options.getRevenue(),
                options.getLabour(),
                options.getCapital(),
                options.getMaterials(),
                options.getMaterialsCost(),
                options.getLevels());
    }

    static TechnologySpec spec(TechnologyOptions options) {
        Estimator estimator = switch (options.getMethod()) {
            case TECHNOLOGY_METHOD_DGKP -> Estimator.DGKP;
            case TECHNOLOGY_METHOD_FMMM -> Estimator.FMMM;
            default -> Estimator.GIVEN;
        };
        return new TechnologySpec(
                estimator,
                options.getForm() == Form.FORM_TRANSLOG,
                options.getElasticitiesList(),
                options.getControlsList(),
                !options.getNoPurge(),
                options.getSingleProductShare(),
                options.getBootstrap(),
                options.getSeed(),
                options.getConfidence());
    }

    private static TechnologyMethod method(TechnologyOptions given) {
        if (given.getMethod() == TechnologyMethod.UNRECOGNIZED) {
            throw unknown("method");
        }
        boolean named = given.getMethod() != TechnologyMethod.TECHNOLOGY_METHOD_UNSPECIFIED;
        if (named && given.getElasticitiesCount() > 0) {
            throw new InputException(
                    "CONFLICTING_OPTIONS",
                    "options.elasticities",
                    "`elasticities` takes the place of an estimate, so it cannot go with `method`. Choose one of them.");
        }
        return named || given.getElasticitiesCount() > 0 ? given.getMethod() : TechnologyMethod.TECHNOLOGY_METHOD_DGKP;
    }

    private static Form form(TechnologyOptions given) {
        if (given.getForm() == Form.UNRECOGNIZED) {
            throw unknown("form");
        }
        return given.getForm() == Form.FORM_UNSPECIFIED ? Form.FORM_COBB_DOUGLAS : given.getForm();
    }

    private static InputException unknown(String field) {
        return new InputException(
                "UNKNOWN_CHOICE",
                "options." + field,
                "This server does not know that `" + field + "`. Choose another.");
    }

    private static String name(Table table, String typed, String field) {
        return table.column(typed, "options." + field).name();
    }

    private static List<String> names(Table table, List<String> typed, String field) {
        return typed.stream()
                .map(column -> name(table, column, field))
                .distinct()
                .toList();
    }
}
