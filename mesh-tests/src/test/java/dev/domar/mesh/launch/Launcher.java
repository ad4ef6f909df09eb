package dev.domar.mesh.launch;

import java.io.IOException;
import java.util.Optional;

/**
 * A way to start Domar's servers. The suite uses the class that the system property {@code domar.mesh.launcher} names,
 * by default {@link ProcessLauncher}.
 */
public interface Launcher {
    /** Why this launcher cannot work on this machine; the tests then skip, and say so. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Starts one server, without waiting for it to be healthy. */
    Running start(Launch launch) throws IOException;

    static Launcher chosen() {
        String name = System.getProperty("domar.mesh.launcher", ProcessLauncher.class.getName());
        try {
            return Class.forName(name)
                    .asSubclass(Launcher.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("domar.mesh.launcher names no launcher: " + name, e);
        }
    }
}
