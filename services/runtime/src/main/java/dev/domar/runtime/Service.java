package dev.domar.runtime;

import java.util.List;

/** One separately deployed service: a name and the analyses that it offers. It keeps no state beyond caches. */
public interface Service {
    /** The area in its protobuf package {@code domar.<area>.v1}, such as {@code production}. */
    String name();

    List<Analysis<?, ?>> analyses();
}
