package dev.hippity.testbed;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.pdu.Decoded;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspEntry;
import dev.hippity.engine.isis.pdu.P2pHello;
import dev.hippity.engine.isis.pdu.Pdu;
import dev.hippity.engine.isis.pdu.PduDecoder;
import dev.hippity.engine.isis.pdu.Psnp;
import dev.hippity.engine.isis.pdu.Snp;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.ThreeWay;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.engine.port.Ethernet;
import dev.hippity.engine.port.Frame;
import java.io.EOFException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pcap4j.core.BpfProgram.BpfCompileMode;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;

/** A scripted point-to-point neighbour. It keeps its adjacency up, acknowledges all, and repeats what is not acknowledged. */
public final class Feeder implements AutoCloseable {
    /** Longer than FRR's shortest PSNP interval. */
    private static final long RETRANSMISSION = ofMillis(1_500).toNanos();

    private record Sent(Lsp lsp, long time) {}

    private final PcapHandle handle;
    private final Level level;
    private final MacAddress mac;
    private final SystemId id;
    private final List<Tlv> greeting;
    private final Map<LspId, Sent> unacknowledged = new ConcurrentHashMap<>();
    private final List<LspEntry> owed = new ArrayList<>();
    private final AtomicInteger downs = new AtomicInteger();
    private final AtomicInteger hellos = new AtomicInteger();
    private volatile ThreeWay handshake = new ThreeWay(ThreeWay.State.DOWN, 1L, null, null);
    private volatile Consumer<Lsp> onLsp = lsp -> {};
    private volatile int rate = Integer.MAX_VALUE;
    private final AtomicLong longestSilence = new AtomicLong();
    private final CompletableFuture<Long> firstHello = new CompletableFuture<>();
    private long lastHello;
    private volatile boolean silent;
    private volatile boolean up;
    private volatile boolean closed;

    /** To be made inside the namespace. */
    public Feeder(String interfaceName, MacAddress mac, SystemId id, String address)
            throws PcapNativeException, NotOpenException {
        this(Level.L2, interfaceName, mac, id, address);
    }

    public Feeder(Level level, String interfaceName, MacAddress mac, SystemId id, String address)
            throws PcapNativeException, NotOpenException {
        this.level = level;
        this.mac = mac;
        this.id = id;
        greeting = TlvPacker.pack(List.of(
                IdentityTlvs.area(AreaAddress.parse("49.0001")),
                IdentityTlvs.protocol(Protocol.IPV4),
                IdentityTlvs.address(IpAddress.parse(address))));
        handle = new PcapHandle.Builder(interfaceName)
                .snaplen(1_600)
                .bufferSize(128 << 20)
                .immediateMode(true)
                .timeoutMillis(100)
                .direction(PcapHandle.PcapDirection.IN)
                .build();
        handle.setFilter("isis", BpfCompileMode.OPTIMIZE);
        loop(this::receive);
        loop(() -> {
            if (!silent) {
                hello();
            }
            acknowledge();
            LockSupport.parkNanos(ofMillis(250).toNanos());
        });
        loop(() -> {
            long due = System.nanoTime() - RETRANSMISSION;
            feed(unacknowledged.values().stream()
                    .filter(sent -> sent.time < due)
                    .map(Sent::lsp)
                    .toList());
            LockSupport.parkNanos(ofMillis(250).toNanos());
        });
    }

    public boolean isUp() {
        return up;
    }

    /** When the router's first hello came, by {@link System#nanoTime}. */
    public CompletableFuture<Long> firstHello() {
        return firstHello;
    }

    /** How often the router has said that the adjacency is no longer up. */
    public int downs() {
        return downs.get();
    }

    /** The longest time between two of the router's hellos since the last call, in nanoseconds. */
    public long takeLongestSilence() {
        return longestSilence.getAndSet(0);
    }

    /** Stops or resumes its hellos; the adjacency outlasts ten minutes without any. */
    public void setSilent(boolean nowSilent) {
        silent = nowSilent;
    }

    public int hellosSent() {
        return hellos.get();
    }

    public boolean isAcknowledged() {
        return unacknowledged.isEmpty();
    }

    public void forget() {
        unacknowledged.clear();
    }

    public void onLsp(Consumer<Lsp> action) {
        onLsp = action;
    }

    /** LSPs a second. */
    public void setRate(int newRate) {
        rate = newRate;
    }

    /** Sends LSPs at the set rate, and gives the time at which the first left. */
    public synchronized long feed(List<Lsp> lsps) {
        long start = System.nanoTime();
        for (int i = 0; i < lsps.size(); i++) {
            long early = start + i * 1_000_000_000L / rate - System.nanoTime();
            if (early > 200_000) {
                LockSupport.parkNanos(early);
            }
            unacknowledged.put(lsps.get(i).id(), new Sent(lsps.get(i), System.nanoTime()));
            send(lsps.get(i));
        }
        return start;
    }

    private void receive() {
        Frame frame;
        try {
            frame = Ethernet.decode(handle.getNextRawPacketEx());
        } catch (TimeoutException | EOFException | PcapNativeException | NotOpenException e) {
            return;
        }
        Decoded pdu = PduDecoder.decode(frame.pdu());
        if (pdu instanceof Lsp lsp) {
            onLsp.accept(lsp);
            owe(lsp.entry());
        } else if (pdu instanceof Snp snp) {
            snp.entries()
                    .forEach(entry -> unacknowledged.computeIfPresent(
                            entry.id(),
                            (key, sent) -> entry.sequenceNumber() >= sent.lsp.sequenceNumber() ? null : sent));
        } else if (pdu instanceof P2pHello hello) {
            longestSilence.accumulateAndGet(System.nanoTime() - lastHello, Math::max);
            lastHello = System.nanoTime();
            firstHello.complete(lastHello);
            ThreeWay theirs = ThreeWay.read(hello.tlvs());
            downs.addAndGet(up && theirs.state() != ThreeWay.State.UP ? 1 : 0);
            up = theirs.state() == ThreeWay.State.UP;
            handshake = new ThreeWay(
                    up ? ThreeWay.State.UP : ThreeWay.State.INITIALISING, 1L, hello.source(), theirs.circuitId());
        }
    }

    private void owe(LspEntry entry) {
        synchronized (owed) {
            owed.add(entry);
            if (owed.size() == 90) {
                acknowledge();
            }
        }
    }

    private void acknowledge() {
        synchronized (owed) {
            if (!owed.isEmpty()) {
                send(new Psnp(level, id, LspEntry.tlvs(owed)));
                owed.clear();
            }
        }
    }

    private void hello() {
        hellos.incrementAndGet();
        send(new P2pHello(
                Levels.only(level),
                id,
                ofSeconds(600),
                1,
                Stream.concat(greeting.stream(), Stream.of(handshake.tlv())).toList()));
    }

    private void send(Pdu pdu) {
        try {
            handle.sendPacket(Ethernet.encode(mac, MacAddress.ALL_INTERMEDIATE_SYSTEMS, pdu.encode()));
        } catch (PcapNativeException | NotOpenException e) {
            if (!closed) {
                throw new IllegalStateException(e);
            }
        }
    }

    private void loop(Runnable step) {
        var thread = new Thread(() -> {
            while (!closed) {
                step.run();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws NotOpenException {
        closed = true;
        handle.breakLoop();
        handle.close();
    }
}
