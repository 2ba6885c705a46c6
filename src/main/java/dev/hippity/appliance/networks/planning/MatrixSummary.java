package dev.hippity.appliance.networks.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;

/**
 * A stored traffic matrix, without its demands.
 *
 * @param network the one that holds it, which for a snapshot may be the one that it was taken of
 * @param format {@code rows}, {@code square}, {@code repetita} or {@code gravity}
 * @param bitsPerSecond of all its demands together
 */
@Schema(name = "TrafficMatrix")
public record MatrixSummary(
        String id,
        String name,
        String network,
        Instant createdAt,
        String format,
        boolean estimated,
        String method,
        long demandCount,
        double bitsPerSecond,
        List<String> warnings) {}
