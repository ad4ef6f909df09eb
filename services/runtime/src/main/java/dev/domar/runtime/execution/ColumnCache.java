package dev.domar.runtime.execution;

import dev.domar.tables.Column;
import dev.domar.tables.TextColumn;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * The columns of datasets that a service was sent lately, by checksum and apart for each tenant. When it is full, the
 * tenant with the most loses the column that it used longest ago.
 *
 * <p>Columns go in and come out as copies, so that no fault of one analysis can change the data of the next. They are
 * held softly, so that a call that needs the whole heap can have it.
 */
public final class ColumnCache {
    private static final Duration UNUSED_FOR = Duration.ofMinutes(10);
    private static final int BYTES_PER_COLUMN = 400;
    private static final int BYTES_PER_STRING = 48;

    private final long capacity;
    private final Map<String, Shelf> shelves = new HashMap<>();

    private record Key(String checksum, String column) {}

    private record Kept(SoftReference<Column> column, long bytes, long usedAt) {}

    /** One tenant's columns, from the one used longest ago. */
    private static final class Shelf {
        final Map<Key, Kept> columns = new LinkedHashMap<>();
        long bytes;

        void add(Key key, Kept kept) {
            remove(key);
            columns.put(key, kept);
            bytes += kept.bytes();
        }

        Optional<Kept> remove(Key key) {
            Optional<Kept> kept = Optional.ofNullable(columns.remove(key));
            bytes -= kept.map(Kept::bytes).orElse(0L);
            return kept;
        }
    }

    /** With a capacity of 0, it keeps nothing. */
    public ColumnCache(long capacity) {
        this.capacity = capacity;
    }

    public synchronized long bytes() {
        return shelves.values().stream().mapToLong(shelf -> shelf.bytes).sum();
    }

    /** Forgets the columns that nobody has used lately, which include those of deleted datasets. */
    public synchronized void forgetUnused() {
        for (Shelf shelf : shelves.values()) {
            for (Iterator<Kept> all = shelf.columns.values().iterator(); all.hasNext(); ) {
                Kept kept = all.next();
                if (System.nanoTime() - kept.usedAt() > UNUSED_FOR.toNanos()) {
                    all.remove();
                    shelf.bytes -= kept.bytes();
                }
            }
        }
        shelves.values().removeIf(shelf -> shelf.columns.isEmpty());
    }

    /** {@code reserve} hears the size of the copy before it is made. */
    Optional<Column> copyOf(String tenant, String checksum, String name, LongConsumer reserve) {
        return find(tenant, new Key(checksum, name)).map(column -> {
            reserve.accept(bytesOf(column));
            return column.copy();
        });
    }

    void put(String tenant, String checksum, Column column) {
        long bytes = bytesOf(column);
        if (makeRoom(tenant, bytes)) {
            add(tenant, new Key(checksum, column.name()), column.copy(), bytes);
        }
    }

    private synchronized Optional<Column> find(String tenant, Key key) {
        Shelf shelf = shelves.getOrDefault(tenant, new Shelf());
        return shelf.remove(key).flatMap(kept -> {
            Optional<Column> column = Optional.ofNullable(kept.column().get());
            column.ifPresent(found -> shelf.add(key, new Kept(kept.column(), kept.bytes(), System.nanoTime())));
            return column;
        });
    }

    private synchronized void add(String tenant, Key key, Column column, long bytes) {
        if (makeRoom(tenant, bytes)) {
            shelves.computeIfAbsent(tenant, unused -> new Shelf())
                    .add(key, new Kept(new SoftReference<>(column), bytes, System.nanoTime()));
        }
    }

    private synchronized boolean makeRoom(String tenant, long bytes) {
        Shelf own = shelves.getOrDefault(tenant, new Shelf());
        while (bytes <= capacity && bytes() + bytes > capacity) {
            Shelf fullest = Collections.max(shelves.values(), Comparator.comparingLong(shelf -> shelf.bytes));
            Shelf loser = fullest.bytes > own.bytes + bytes ? fullest : own;
            if (loser.columns.isEmpty()) {
                return false;
            }
            loser.remove(loser.columns.keySet().iterator().next());
        }
        return bytes <= capacity;
    }

    private static long bytesOf(Column column) {
        if (column instanceof TextColumn text) {
            long strings = text.dictionary().stream()
                    .mapToLong(entry -> BYTES_PER_STRING + entry.length())
                    .sum();
            return BYTES_PER_COLUMN + (long) Integer.BYTES * column.size() + strings;
        }
        return BYTES_PER_COLUMN + (long) Double.BYTES * column.size();
    }
}
