package dev.domar.markup.rpc;

import dev.domar.runtime.Analysis;
import dev.domar.runtime.Service;
import java.util.List;

/** The analyses of {@code domar.markup.v1.MarkupService}. */
public final class MarkupService implements Service {
    @Override
    public String name() {
        return "markup";
    }

    @Override
    public List<Analysis<?, ?>> analyses() {
        return List.of();
    }
}
