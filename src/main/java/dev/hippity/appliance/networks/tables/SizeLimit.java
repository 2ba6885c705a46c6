package dev.hippity.appliance.networks.tables;

import dev.hippity.appliance.blocks.Block;
import dev.hippity.appliance.blocks.Contents;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.rest.Problem;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Shares out {@code maximum-size}: imports may take half, and the history of running networks gives way to the rest. */
public record SizeLimit(long octets) {
    /** History that has passed the limit is cut to this, so that it is not cut again at once. */
    private static final double TARGET = 0.9;

    public static long room(List<Block> blocks) {
        return blocks.stream().mapToLong(Block::room).sum();
    }

    /** Also those of routers that no longer run. */
    public static boolean isRecorded(Block block) {
        return block.network().equals(Source.LAB)
                || block.network().startsWith(Source.LIVE + ":")
                || block.network().startsWith(Source.BGP_LS + ":");
    }

    /** Throws a 409. */
    public void checkImports(List<Block> all) {
        if (room(all.stream().filter(block -> !isRecorded(block)).toList()) > octets / 2) {
            throw Problem.conflict("Imports and snapshots may take half of hippity.history.maximum-size, which is "
                    + octets + " bytes; delete one first, or raise that");
        }
    }

    /**
     * The time before which history must go to meet the target, were each block's entries spread evenly over its time.
     * Empty if it is met, or if only the starting states are left.
     */
    public Optional<Instant> horizon(List<Block> all) {
        double excess = room(all) - TARGET * octets;
        var starts = new HashMap<String, Long>();
        all.stream()
                .filter(block -> block.series() == Series.VERSIONS)
                .forEach(block -> starts.merge(block.network(), block.contents().leastMillis(), Math::min));
        List<Block> past = all.stream()
                .filter(SizeLimit::isRecorded)
                .filter(block -> block.series() == Series.CHANGES
                        || (block.series() == Series.VERSIONS
                                && block.contents().mostMillis() > starts.getOrDefault(block.network(), 0L)))
                .toList();
        if (excess <= 0 || past.isEmpty()) {
            return Optional.empty();
        }
        long early = past.stream()
                .mapToLong(block -> block.contents().leastMillis())
                .min()
                .orElseThrow();
        long late = past.stream()
                        .mapToLong(block -> block.contents().mostMillis())
                        .max()
                        .orElseThrow()
                + 1;
        while (late - early > 1) {
            long middle = early + (late - early) / 2;
            if (past.stream().mapToDouble(block -> roomBefore(block, middle)).sum() < excess) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return Optional.of(Instant.ofEpochMilli(late));
    }

    private static double roomBefore(Block block, long millis) {
        Contents contents = block.contents();
        double part = (millis - contents.leastMillis()) / (contents.mostMillis() + 1.0 - contents.leastMillis());
        return block.room() * Math.max(0, Math.min(1, part));
    }
}
