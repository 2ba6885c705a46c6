package dev.hippity.testbed;

import static java.time.Duration.ofMillis;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.hippity.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * One test's network. Closing it ends every process that it started and removes every namespace.
 *
 * <pre>{@code
 * try (var bed = new Testbed()) {
 *     Host ann = bed.host("ann"), bob = bed.host("bob");
 *     bed.cable(ann, "eth0", bob, "eth0");
 *     ann.address("eth0", "192.0.2.1/30");
 *     Appliance router = ann.hippity("routing: {net: 49.0001.0000.0000.0001.00}");
 *     eventually(() -> assertThat(router.items("/routing/adjacencies")).hasSize(1));
 * }
 * }</pre>
 *
 * With {@code -Dtestbed.keep=true} the folder of logs and captures stays, and its name is printed.
 */
public final class Testbed implements AutoCloseable {
    /** Generous, for a busy machine: a test that passes does not wait for it. */
    static final Duration PATIENCE = Duration.ofSeconds(120);

    private final Path folder;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Thread onExit = new Thread(this::dismantle);

    static {
        // pcap4j logs each closing of a handle.
        ((Logger) LoggerFactory.getLogger("org.pcap4j")).setLevel(Level.WARN);
    }

    public Testbed() {
        Needs.root();
        Needs.program("ip");
        folder = unchecked(() -> Files.createTempDirectory("hippity-"));
        // FRR runs as a user of its own.
        Command.run("chmod", "755", folder.toString());
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Polls until the assertions hold. */
    public static void eventually(ThrowingRunnable assertions) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(ofMillis(200))
                .atMost(Duration.ofSeconds(Long.getLong("testbed.patience", PATIENCE.toSeconds())))
                .untilAsserted(assertions);
    }

    /** A machine with only its loopback interface, which forwards IPv4 and IPv6. */
    public Host host(String name) {
        String namespace = folder.getFileName() + "-" + name;
        Path home = unchecked(() -> Files.createDirectory(folder.resolve(name)));
        Command.run("ip", "netns", "add", namespace);
        own(() -> Command.run("ip", "netns", "delete", namespace));
        return new Host(this, name, namespace, home);
    }

    /** Joins two hosts by new interfaces of these names, and brings both up. */
    public void cable(Host one, String oneEnd, Host other, String otherEnd) {
        one.ip("link add name %s up type veth peer name %s netns %s".formatted(oneEnd, otherEnd, other.namespace()));
        other.ip("link set dev " + otherEnd + " up");
    }

    /** Joins two hosts by many cables, each with the same name at both ends. */
    public void cables(Host one, Host other, List<String> names) {
        one.ip(names.stream()
                .map(name ->
                        "link add name %1$s up type veth peer name %1$s netns %2$s".formatted(name, other.namespace()))
                .toArray(String[]::new));
        other.ip(names.stream().map(name -> "link set dev " + name + " up").toArray(String[]::new));
    }

    /**
     * Gives each member an interface with the LAN's name, on one bridge.
     *
     * @return the switch, whose ports bear the members' names: taking one down cuts that member off
     */
    public Host lan(String name, Host... members) {
        Host hub = host(name);
        hub.ip("link add name bridge up type bridge mcast_snooping 0");
        for (Host member : members) {
            cable(hub, member.name(), member, name);
            hub.ip("link set dev " + member.name() + " master bridge");
        }
        return hub;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        dismantle();
    }

    /** Has something closed with the test bed, before all that it owned earlier. */
    public synchronized <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    public static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private synchronized void dismantle() {
        var trouble = new IllegalStateException("the test bed did not close cleanly");
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                trouble.addSuppressed(e);
            }
        }
        if (Boolean.getBoolean("testbed.keep")) {
            System.out.println("Logs and captures are in " + folder);
        } else {
            unchecked(() -> FileSystemUtils.deleteRecursively(folder));
        }
        if (trouble.getSuppressed().length > 0) {
            throw trouble;
        }
    }
}
