package dev.domar.gateway.http;

import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comments in the contracts, which compiled descriptors leave out. They are read from the sources beside the
 * classes, whose layout {@code buf format} fixes at one declaration a line.
 */
final class Comments {
    private static final Pattern BLOCK = Pattern.compile("(message|enum|service|oneof) (\\w+) \\{}?");
    private static final Pattern MEMBER = Pattern.compile("rpc (\\w+)\\(.*|(?!option )(?:.* )?(\\w+) = \\d+.*;");

    private final Map<FileDescriptor, Map<String, String>> files = new HashMap<>();

    /** Empty for what Domar did not define. */
    String of(GenericDescriptor element) {
        return files.computeIfAbsent(element.getFile(), Comments::read).getOrDefault(element.getFullName(), "");
    }

    private static Map<String, String> read(FileDescriptor file) {
        try (InputStream in = Comments.class.getResourceAsStream("/" + file.getName())) {
            return in == null || !file.getPackage().startsWith("domar.")
                    ? Map.of()
                    : parse(file.getPackage(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> parse(String packageName, String source) {
        Map<String, String> comments = new HashMap<>();
        Deque<String> scopes = new ArrayDeque<>(List.of(packageName));
        List<String> pending = new ArrayList<>();
        for (String line : source.lines().map(String::strip).toList()) {
            if (line.startsWith("//")) {
                pending.add(line.substring(2).strip());
                continue;
            }
            Matcher block = BLOCK.matcher(line);
            Matcher member = MEMBER.matcher(line);
            String scope = scopes.getFirst();
            if (block.matches()) {
                comments.put(scope + "." + block.group(2), String.join(" ", pending));
                if (line.endsWith("{")) {
                    scopes.push(block.group(1).equals("oneof") ? scope : scope + "." + block.group(2));
                }
            } else if (member.matches()) {
                String name = Objects.requireNonNullElse(member.group(1), member.group(2));
                comments.put(scope + "." + name, String.join(" ", pending));
            } else if (line.equals("}") && scopes.size() > 1) {
                scopes.pop();
            }
            pending.clear();
        }
        return comments;
    }
}
