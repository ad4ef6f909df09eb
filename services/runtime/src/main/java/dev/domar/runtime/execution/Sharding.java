package dev.domar.runtime.execution;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.Message;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.client.TableCodec;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.OutputOptions;
import dev.domar.proto.common.v1.RunStart;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardResult;
import dev.domar.runtime.Version;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;

/** Where an analysis's independent units of work come from: all from here, one share from here, or from shards. */
@FunctionalInterface
interface Sharding {
    Sharding WHOLE = (count, here) -> here.compute(0, count);

    double[][] units(int count, Range here);

    /** Computes units {@code from} to {@code to} − 1. */
    @FunctionalInterface
    interface Range {
        double[][] compute(int from, int to);
    }

    /** Ends an analysis early, once its shard is computed. */
    final class ShardFinished extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final ShardResult result;

        ShardFinished(ShardResult result) {
            super(null, null, false, false);
            this.result = result;
        }

        ShardResult result() {
            return result;
        }
    }

    static Sharding of(RunStart start, Message request, Attachments tables, List<ShardResult> shards) {
        if (!start.hasShard() && shards.isEmpty()) {
            return WHOLE;
        }
        String fingerprint = fingerprint(start.getMethod(), request, tables);
        return start.hasShard() ? share(start.getShard(), fingerprint) : merge(shards, fingerprint);
    }

    private static Sharding share(Shard shard, String fingerprint) {
        if (shard.getIndex() < 0 || shard.getIndex() >= shard.getCount()) {
            throw refusal("There is no shard " + name(shard) + ". Number the shards from 0 to one below their count.");
        }
        return (count, here) -> {
            ShardResult.Builder result = ShardResult.newBuilder()
                    .setShard(shard)
                    .setFingerprint(fingerprint)
                    .setVersion(Version.CURRENT);
            int index = shard.getIndex();
            for (double[] unit : here.compute(first(index, shard, count), first(index + 1, shard, count))) {
                result.addUnits(TableCodec.numbers(unit));
            }
            throw new ShardFinished(result.build());
        };
    }

    private static Sharding merge(List<ShardResult> shards, String fingerprint) {
        List<ShardResult> ordered = shards.stream()
                .sorted(Comparator.comparingInt(result -> result.getShard().getIndex()))
                .toList();
        int expected = ordered.get(0).getShard().getCount();
        for (ShardResult result : ordered) {
            if (!result.getFingerprint().equals(fingerprint)
                    || !result.getVersion().equals(Version.CURRENT)
                    || result.getShard().getCount() != expected) {
                throw refusal("Shard " + name(result.getShard()) + " comes from other data, options, shard count or"
                        + " version. Run every shard with the same ones.");
            }
        }
        for (int i = 0; i < Math.max(expected, ordered.size()); i++) {
            int index = i < ordered.size() ? ordered.get(i).getShard().getIndex() : expected;
            if (index < i) {
                throw refusal("Shard " + index + "/" + expected + " is repeated. Give each shard once.");
            }
            if (index > i) {
                throw refusal("Shard " + i + "/" + expected + " is missing. Run it, then merge again.");
            }
        }
        return (count, here) -> {
            double[][] units = ordered.stream()
                    .flatMap(result -> result.getUnitsList().stream())
                    .map(TableCodec::array)
                    .toArray(double[][]::new);
            if (units.length != count) {
                throw refusal("The shards hold " + units.length + " of " + count + " results. Run them again.");
            }
            return units;
        };
    }

    private static int first(int index, Shard shard, int units) {
        return (int) ((long) index * units / shard.getCount());
    }

    private static String fingerprint(String method, Message request, Attachments tables) {
        Hasher digest = Hashing.sha256().newHasher().putString(method, StandardCharsets.UTF_8);
        digest.putBytes(
                Envelope.withOutput(request, OutputOptions.getDefaultInstance()).toByteArray());
        tables.send(chunk -> digest.putBytes(chunk.toByteArray()));
        return digest.hash().toString();
    }

    private static String name(Shard shard) {
        return shard.getIndex() + "/" + shard.getCount();
    }

    private static InputException refusal(String message) {
        return new InputException("BAD_SHARDS", "shard", message);
    }
}
