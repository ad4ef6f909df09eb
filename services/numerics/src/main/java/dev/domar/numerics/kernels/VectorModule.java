package dev.domar.numerics.kernels;

/**
 * Finds the incubating Vector API, unless {@code -Ddomar.vectors=false}. Servers start with {@code --add-modules
 * jdk.incubator.vector}. That flag makes the JVM print a warning that cannot be silenced, so the command line instead
 * starts with {@code --add-exports java.base/jdk.internal.module=ALL-UNNAMED}, and the module is loaded here on demand.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    static final boolean AVAILABLE = !"false".equals(System.getProperty("domar.vectors"))
            && (ModuleLayer.boot().findModule(NAME).isPresent() || load());

    private VectorModule() {}

    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
