package dev.hippity.appliance.launch;

import static java.time.Duration.ofSeconds;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Gives back to the machine the memory that a burst of work has left behind. A router rests nearly all the time, and Java
 * would keep all that it once needed. A jar cannot carry options for Java, so they are set here, unless the user has set them.
 */
public final class Footprint {
    private static final Duration REST = ofSeconds(20);
    private static final long SMALL_HEAP = 96L << 20;

    /** In this order, since the least free share may not exceed the most. */
    private static final List<Map.Entry<String, Long>> OPTIONS = List.of(
            Map.entry("MinHeapFreeRatio", 20L),
            Map.entry("MaxHeapFreeRatio", 40L),
            Map.entry("G1PeriodicGCInterval", REST.toMillis()));

    private Footprint() {}

    public static void keepSmall() {
        boolean collects = setOptions();
        var thread = new Thread(() -> keepTrimming(collects), "hippity-footprint");
        thread.setDaemon(true);
        thread.start();
    }

    /** True if the heap is left to us, and its collector never runs unasked at rest. */
    private static boolean setOptions() {
        if (!OPTIONS.stream().map(Map.Entry::getKey).allMatch(ThisJava::isUnset)) {
            return false;
        }
        OPTIONS.forEach(option -> ThisJava.set(option.getKey(), option.getValue()));
        return ThisJava.has("UseSerialGC", "true");
    }

    private static void keepTrimming(boolean collects) {
        long settled = Math.max(SMALL_HEAP, Runtime.getRuntime().totalMemory());
        try {
            while (true) {
                Duration before = processorTime();
                Thread.sleep(REST.toMillis());
                // It stops the router for a moment, so only at rest, and when much is to be gained.
                if (collects
                        && processorTime().minus(before).compareTo(REST.dividedBy(20)) < 0
                        && Runtime.getRuntime().totalMemory() > settled + settled / 2) {
                    System.gc();
                    settled = Math.max(SMALL_HEAP, Runtime.getRuntime().totalMemory());
                }
                // The C library keeps what Java's compiler has freed, until it is asked.
                ThisJava.command("systemTrimNativeHeap");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
