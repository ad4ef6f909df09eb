package dev.domar.cli.batch;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lets a merge start beside its shards, since Kubernetes cannot make one Job wait for another. */
final class ShardArrivals {
    private static final Pattern NAME = Pattern.compile("\\d+-of-(\\d{1,9})" + Pattern.quote(ShardFile.EXTENSION));

    private ShardArrivals() {}

    /** Returns when the folders are complete or the time is up; the merge then names any shard that is missing. */
    static void await(List<Path> paths, long seconds) {
        for (long left = seconds; left > 0 && !paths.stream().allMatch(ShardArrivals::isComplete); left--) {
            Uninterruptibles.sleepUninterruptibly(1, TimeUnit.SECONDS);
        }
    }

    private static boolean isComplete(Path path) {
        String[] names = path.toFile().list();
        if (names == null) {
            return Files.exists(path);
        }
        List<Matcher> shards =
                Stream.of(names).map(NAME::matcher).filter(Matcher::matches).toList();
        return !shards.isEmpty()
                && shards.size() >= Integer.parseInt(shards.get(0).group(1));
    }
}
