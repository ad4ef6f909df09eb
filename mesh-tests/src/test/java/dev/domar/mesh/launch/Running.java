package dev.domar.mesh.launch;

/** A server that a {@link Launcher} started. */
public interface Running {
    boolean isAlive();

    /** Sends SIGTERM, and returns at once. */
    void terminate();

    /** Sends SIGKILL, and returns when the server is gone. Does nothing if it already is. */
    void kill();
}
