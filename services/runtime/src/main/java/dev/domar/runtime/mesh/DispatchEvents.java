package dev.domar.runtime.mesh;

/** Hears what a dispatcher had to do, for metrics and logs. */
public interface DispatchEvents {
    DispatchEvents IGNORED = new DispatchEvents() {};

    default void retried(String service) {}

    default void split(String service, int shards) {}
}
