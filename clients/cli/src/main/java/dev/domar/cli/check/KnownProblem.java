package dev.domar.cli.check;

import com.google.protobuf.Message;
import dev.domar.client.Attachments;
import dev.domar.client.Invocation;
import dev.domar.client.TableCodec;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.SolveSteadyStateRequest;
import dev.domar.proto.markup.v1.EstimateMarkupsRequest;
import dev.domar.proto.markup.v1.MarkupServiceGrpc;
import dev.domar.proto.production.v1.EstimateOptions;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.Method;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.proto.trade.v1.ShockOptions;
import dev.domar.proto.trade.v1.ShockRequest;
import dev.domar.proto.trade.v1.TradeServiceGrpc;
import dev.domar.runtime.results.Grid;
import io.grpc.MethodDescriptor;
import java.util.List;

/**
 * A small problem for one service, with an answer that is known without running it.
 *
 * @param row the label of the answer's row in the headline table
 */
record KnownProblem(String service, String description, Invocation<?, ?> invocation, String row, double answer) {
    private static final double LABOUR = 0.6;
    private static final double LABOUR_SHARE = 0.5;
    // From an independent solution of Carvalho and Grassi (2019) at their calibration.
    private static final double STEADY_WAGE = 1.409655238;

    static List<KnownProblem> all() {
        EstimateOptions model = EstimateOptions.newBuilder()
                .setId("firm")
                .setTime("year")
                .setOutput("y")
                .addFree("l")
                .addState("k")
                .setMethod(Method.METHOD_OLS)
                .setBootstrap(0)
                .build();
        EstimateRequest estimate =
                EstimateRequest.newBuilder().setData(panel()).setOptions(model).build();
        EstimateMarkupsRequest.Builder markups =
                EstimateMarkupsRequest.newBuilder().setData(panel());
        markups.getOptionsBuilder().setProduction(model).setFlexible("l").setShare("share");
        ShockRequest noShock = ShockRequest.newBuilder()
                .setTable(world())
                .setOptions(ShockOptions.newBuilder().setHome("A").setForeignProductivity(1))
                .build();
        return List.of(
                new KnownProblem(
                        "production",
                        "an elasticity from exact data",
                        call(ProductionServiceGrpc.getEstimateMethod(), estimate),
                        "l",
                        LABOUR),
                new KnownProblem(
                        "markup",
                        "a markup, asking production",
                        call(MarkupServiceGrpc.getEstimateMarkupsMethod(), markups.build()),
                        "mean",
                        LABOUR / LABOUR_SHARE),
                new KnownProblem(
                        "trade",
                        "growth without a shock",
                        call(TradeServiceGrpc.getShockMethod(), noShock),
                        "real_gdp",
                        0),
                new KnownProblem(
                        "dynamics",
                        "the stationary wage",
                        call(
                                DynamicsServiceGrpc.getSolveSteadyStateMethod(),
                                SolveSteadyStateRequest.getDefaultInstance()),
                        "wage",
                        STEADY_WAGE));
    }

    private static TableSource panel() {
        Grid panel = new Grid();
        List.of("firm", "year", "y", "l", "k", "share").forEach(panel::count);
        for (int firm = 0; firm < 40; firm++) {
            double labour = Math.sin(firm);
            double capital = Math.cos(3 * firm);
            panel.row(firm, 1, LABOUR * labour + (1 - LABOUR) * capital, labour, capital, Math.log(LABOUR_SHARE));
        }
        return inline(panel);
    }

    private static TableSource world() {
        Grid flows = new Grid()
                .text("origin")
                .text("sector")
                .text("destination")
                .text("use")
                .count("value");
        for (String origin : List.of("A", "B")) {
            for (String destination : List.of("A", "B")) {
                int value = origin.equals(destination) ? 40 : 10;
                flows.row(origin, "goods", destination, "goods", value)
                        .row(origin, "goods", destination, "final", 2 * value);
            }
        }
        return inline(flows);
    }

    private static TableSource inline(Grid grid) {
        return TableSource.newBuilder()
                .setInline(TableCodec.encode(grid.table()))
                .build();
    }

    private static <Q extends Message, R extends Message> Invocation<Q, R> call(
            MethodDescriptor<Q, R> method, Q request) {
        return new Invocation<>(method, request, new Attachments());
    }
}
