package dev.domar.runtime.mesh;

import io.grpc.Channel;
import java.util.List;

/** The running copies of one service. */
@FunctionalInterface
public interface Replicas {
    /**
     * Those that are healthy now, starting one further along at each call. With none, it waits a little for one, and
     * then returns an empty list.
     */
    List<Channel> inTurn();
}
