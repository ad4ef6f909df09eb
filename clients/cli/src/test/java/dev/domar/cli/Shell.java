package dev.domar.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What one command line printed, and its exit status. */
public record Shell(int status, String out, String err) {
    /** Strings are split at spaces; anything else, such as a path, is one argument. */
    public static Shell domar(Object... parts) {
        String[] arguments = Stream.of(parts)
                .flatMap(
                        part -> part instanceof String words ? Stream.of(words.split(" ")) : Stream.of(part.toString()))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Domar.run(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Shell(status, out.toString(), err.toString());
    }
}
