package dev.domar.mesh.launch;

import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.Ulimit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.output.OutputFrame;
import org.testcontainers.utility.DockerImageName;

/** Starts each server from its image with Testcontainers, on the host's network so that all share one loopback. */
public final class ContainerLauncher implements Launcher {
    private static final List<String> COMPONENTS = List.of("gateway", "production", "markup", "trade", "dynamics");

    @Override
    public Optional<String> obstacle() {
        if (!System.getProperty("os.name").equals("Linux")) {
            return Optional.of("The mesh in containers needs Linux, for the host's network.");
        }
        // Testcontainers is asked only where an engine is plainly meant to be, since it would search for one.
        boolean configured = System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
        if (!configured || !DockerClientFactory.instance().isDockerAvailable()) {
            return Optional.of("The mesh in containers needs a container engine, and none is running.");
        }
        return COMPONENTS.stream()
                .map(ContainerLauncher::image)
                .filter(ContainerLauncher::isAbsent)
                .findFirst()
                .map(image ->
                        "There is no image " + image + ". Build it with: mvn package jib:dockerBuild -DskipTests");
    }

    @Override
    public Running start(Launch launch) throws IOException {
        Files.write(launch.log(), new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        String workspace = launch.workspace().toString();
        String owner = Files.getAttribute(launch.workspace(), "unix:uid").toString();
        GenericContainer<?> container = new GenericContainer<>(DockerImageName.parse(image(launch.component())));
        container
                .withNetworkMode("host")
                .withEnv(launch.environment())
                .withEnv("JAVA_TOOL_OPTIONS", "-Xmx" + launch.heapMebibytes() + "m -XX:+ExitOnOutOfMemoryError")
                .withFileSystemBind(workspace, workspace, BindMode.READ_WRITE)
                .withLogConsumer(frame -> append(launch.log(), frame))
                .withCreateContainerCmdModifier(command -> {
                    command.withUser(owner);
                    launch.largestFileBytes()
                            .ifPresent(bytes ->
                                    command.getHostConfig().withUlimits(List.of(new Ulimit("fsize", bytes, bytes))));
                })
                .start();
        return new Container(container);
    }

    private static String image(String component) {
        return System.getProperty("domar.mesh.images").replace("%s", component);
    }

    private static boolean isAbsent(String image) {
        try {
            DockerClientFactory.instance().client().inspectImageCmd(image).exec();
            return false;
        } catch (NotFoundException e) {
            return true;
        }
    }

    private static void append(Path log, OutputFrame frame) {
        try {
            Files.writeString(log, frame.getUtf8String(), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Container(GenericContainer<?> container) implements Running {
        @Override
        public boolean isAlive() {
            return container.isRunning();
        }

        @Override
        public void terminate() {
            container
                    .getDockerClient()
                    .killContainerCmd(container.getContainerId())
                    .withSignal("TERM")
                    .exec();
        }

        @Override
        public void kill() {
            container.stop();
        }
    }
}
