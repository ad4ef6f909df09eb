package dev.domar.dynamics.rpc;

import dev.domar.runtime.Analysis;
import dev.domar.runtime.Service;
import java.util.List;

/** The analyses of {@code domar.dynamics.v1.DynamicsService}. */
public final class DynamicsService implements Service {
    @Override
    public String name() {
        return "dynamics";
    }

    @Override
    public List<Analysis<?, ?>> analyses() {
        return List.of();
    }
}
