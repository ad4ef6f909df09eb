package dev.domar.trade.rpc;

import dev.domar.runtime.Analysis;
import dev.domar.runtime.Service;
import java.util.List;

/** The analyses of {@code domar.trade.v1.TradeService}. */
public final class TradeService implements Service {
    @Override
    public String name() {
        return "trade";
    }

    @Override
    public List<Analysis<?, ?>> analyses() {
        return List.of();
    }
}
