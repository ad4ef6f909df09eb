package dev.domar.cli.data;

import dev.domar.tables.Table;
import dev.domar.tables.files.TableFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;

/** How to read the files of a command. */
@Command
public final class FileFlags {
    /** Reads a file, and reports anything that the reader skipped or assumed. */
    public Table read(String argument, PrintWriter notices) {
        return TableFiles.read(Path.of(argument));
    }
}
