package dev.domar.cli.batch;

import dev.domar.client.Attachments;
import dev.domar.client.Invocation;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.RunRequest;
import dev.domar.proto.common.v1.RunStart;
import dev.domar.proto.common.v1.ShardResult;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A stored shard. Shard 0 also holds the request and its tables, so that a merge needs nothing but the shards.
 *
 * <p>Format 1 is the text {@code DOMARSHARD}, the format's number in four bytes, length-delimited {@code RunRequest}
 * messages that end with a {@code shard_result}, and a CRC-32 of all that in four bytes.
 */
record ShardFile(ShardResult result, @Nullable RunStart start, Attachments tables) {
    static final String EXTENSION = ".shard";

    private static final byte[] MAGIC = "DOMARSHARD".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;

    /** Writes the whole file or none of it, since a batch system may stop a task at any moment. */
    static void write(Path file, Invocation<?, ?> invocation, ShardResult result) {
        try {
            Path partial = Files.createTempFile(file.toAbsolutePath().getParent(), ".domar-", ".partial");
            try {
                writeContent(partial, invocation, result);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    "UNWRITABLE_FILE",
                    "shard_file",
                    "Cannot write '" + file + "'. Check the folder's permissions and free space.");
        }
    }

    static ShardFile read(Path file) {
        if (!Files.isReadable(file)) {
            throw unreadable(file, "cannot be read. Check its name and permissions.");
        }
        try {
            verify(file);
            try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
                in.skipNBytes(MAGIC.length + Integer.BYTES);
                return readMessages(in);
            }
        } catch (IOException e) {
            throw unreadable(file, "is damaged or cut short. Run that shard again.");
        }
    }

    private static void writeContent(Path file, Invocation<?, ?> invocation, ShardResult result) throws IOException {
        CRC32 checksum = new CRC32();
        try (DataOutputStream out = new DataOutputStream(
                new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), checksum))) {
            out.write(MAGIC);
            out.writeInt(FORMAT);
            if (result.getShard().getIndex() == 0) {
                put(out, RunRequest.newBuilder().setStart(invocation.start()));
                invocation
                        .attachments()
                        .send(chunk -> put(out, RunRequest.newBuilder().setChunk(chunk)));
            }
            put(out, RunRequest.newBuilder().setShardResult(result));
            out.writeInt((int) checksum.getValue());
        }
    }

    private static void put(OutputStream out, RunRequest.Builder message) {
        try {
            message.build().writeDelimitedTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    // Before any parsing, so that damage is never mistaken for a malformed table.
    private static void verify(Path file) throws IOException {
        CRC32 checksum = new CRC32();
        try (DataInputStream in = new DataInputStream(
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), checksum))) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
                throw unreadable(file, "is not a shard. Give the files that --shard wrote.");
            }
            if (in.readInt() != FORMAT) {
                throw unreadable(file, "was written by a later Domar. Merge with that version.");
            }
            in.skipNBytes(Files.size(file) - MAGIC.length - 2 * Integer.BYTES);
            if ((int) checksum.getValue() != in.readInt()) {
                throw new IOException("wrong checksum");
            }
        }
    }

    private static ShardFile readMessages(DataInputStream in) throws IOException {
        RunStart start = null;
        Attachments tables = new Attachments();
        while (true) {
            RunRequest message = RunRequest.parseDelimitedFrom(in);
            if (message == null) {
                throw new EOFException();
            }
            if (message.hasShardResult()) {
                return new ShardFile(message.getShardResult(), start, tables);
            }
            if (message.hasStart()) {
                start = message.getStart();
            } else {
                tables.receive(message.getChunk());
            }
        }
    }

    private static InputException unreadable(Path file, String problem) {
        return new InputException("BAD_SHARD_FILE", "shards", "'" + file + "' " + problem);
    }
}
