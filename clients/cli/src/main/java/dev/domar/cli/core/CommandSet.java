package dev.domar.cli.core;

import java.util.List;

/**
 * The picocli classes that one area adds to the command line.
 *
 * @param commands those directly under {@code domar}
 * @param samples those under {@code domar sample}
 */
public record CommandSet(List<Class<?>> commands, List<Class<?>> samples) {}
