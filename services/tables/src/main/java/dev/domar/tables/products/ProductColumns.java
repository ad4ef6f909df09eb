package dev.domar.tables.products;

/**
 * The columns of a table with one row for each firm, product and period.
 *
 * @param path where the request names them, such as {@code options}
 * @param product empty if every firm makes the same one
 * @param by the industry; empty if there is one
 * @param materialsCost empty if {@code materials} is itself the cost
 * @param levels whether the variables are levels, not logs
 */
public record ProductColumns(
        String path,
        String id,
        String time,
        String product,
        String by,
        String quantity,
        String revenue,
        String labour,
        String capital,
        String materials,
        String materialsCost,
        boolean levels) {

    String field(String name) {
        return path + "." + name;
    }
}
