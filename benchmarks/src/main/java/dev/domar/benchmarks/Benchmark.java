package dev.domar.benchmarks;

/** One job to time. Every public class under this package that implements it is found and run, in a JVM of its own. */
public interface Benchmark {
    /** What to type to run it, such as {@code acf-replicate}. */
    String name();

    void run(Bench bench) throws Exception;

    /** The seconds that one variant takes, for {@link Bench#inOwnJvm}. */
    default double measure(String variant, Bench bench) throws Exception {
        throw new IllegalArgumentException(name() + " has no variant '" + variant + "'.");
    }
}
