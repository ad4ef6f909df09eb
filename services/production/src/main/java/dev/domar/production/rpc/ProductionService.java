package dev.domar.production.rpc;

import dev.domar.production.rpc.estimate.EstimateAnalysis;
import dev.domar.production.rpc.prepare.PrepareAnalysis;
import dev.domar.production.rpc.regress.RegressAnalysis;
import dev.domar.production.rpc.technology.TechnologyAnalysis;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.runtime.Analysis;
import dev.domar.runtime.Service;
import java.util.List;

/** The analyses of {@code domar.production.v1.ProductionService}. */
public final class ProductionService implements Service {
    @Override
    public String name() {
        return "production";
    }

    @Override
    public List<Analysis<?, ?>> analyses() {
        return List.of(
                Analysis.of(ProductionServiceGrpc.getEstimateMethod(), EstimateAnalysis::run),
                Analysis.of(ProductionServiceGrpc.getEstimateTechnologyMethod(), TechnologyAnalysis::run),
                Analysis.of(ProductionServiceGrpc.getRegressMethod(), RegressAnalysis::run),
                Analysis.of(ProductionServiceGrpc.getPrepareMethod(), PrepareAnalysis::run));
    }
}
