package dev.domar.gateway.identity;

import com.google.common.base.Suppliers;
import dev.domar.numerics.errors.InputException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A value made from settings and their files, made again every few seconds so that keys rotate without a restart. */
final class Reloading<T> implements Supplier<T> {
    private static final Logger LOG = LoggerFactory.getLogger(Reloading.class);
    private static final Duration LIFETIME = Duration.ofSeconds(2);

    private final Supplier<T> loader;
    private final T onFailure;
    private final Supplier<T> cached;

    /** Fails at once if the value cannot be made. Later, a broken file gives {@code onFailure}, which admits nobody. */
    Reloading(Supplier<T> loader, T onFailure) {
        Objects.requireNonNull(loader.get());
        this.loader = loader;
        this.onFailure = onFailure;
        this.cached = Suppliers.memoizeWithExpiration(this::reload, LIFETIME);
    }

    @Override
    public T get() {
        return cached.get();
    }

    private T reload() {
        try {
            return loader.get();
        } catch (InputException e) {
            LOG.error("Refusing credentials until this is mended: {}", e.getMessage());
            return onFailure;
        }
    }
}
