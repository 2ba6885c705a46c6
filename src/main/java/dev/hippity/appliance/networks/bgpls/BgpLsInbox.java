package dev.hippity.appliance.networks.bgpls;

import dev.hippity.engine.address.Octets;
import dev.hippity.engine.bgp.ls.LinkStateTable;
import dev.hippity.engine.bgp.rib.RibListener;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What peers have sent and the table has yet to take. The loop fills it; a later word on an NLRI replaces an earlier one. */
final class BgpLsInbox implements RibListener {
    /** What has happened to one peer, in the order of these fields. */
    private static final class News {
        private boolean lost;
        private boolean established;

        /** Null withdraws. */
        private final Map<Octets, @Nullable Octets> routes = new LinkedHashMap<>();

        private boolean endOfRib;
    }

    private final Runnable configured;
    private Map<String, News> waiting = new LinkedHashMap<>();
    private volatile Set<String> peers = Set.of();

    /** {@code configured} runs on the loop whenever there are peers to receive from. */
    BgpLsInbox(Runnable configured) {
        this.configured = configured;
    }

    Set<String> peers() {
        return peers;
    }

    @Override
    public synchronized void peers(Set<String> names) {
        peers.stream().filter(peer -> !names.contains(peer)).forEach(peer -> lost(peer, ""));
        if (!names.isEmpty()) {
            configured.run();
        }
        peers = Set.copyOf(names);
    }

    @Override
    public synchronized void established(String peer) {
        lost(peer, "");
        of(peer).established = true;
    }

    @Override
    public synchronized void reach(String peer, Octets nlri, Octets attribute) {
        of(peer).routes.put(nlri, attribute);
    }

    @Override
    public synchronized void withdraw(String peer, Octets nlri) {
        of(peer).routes.put(nlri, null);
    }

    @Override
    public synchronized void endOfRib(String peer) {
        of(peer).endOfRib = true;
    }

    @Override
    public synchronized void lost(String peer, String reason) {
        waiting.remove(peer);
        of(peer).lost = true;
    }

    void drainTo(LinkStateTable table, long now) {
        take().forEach((peer, news) -> {
            if (news.established) {
                table.established(peer, now);
            } else if (news.lost) {
                table.lost(peer, now);
            }
            news.routes.forEach((nlri, attribute) -> {
                if (attribute == null) {
                    table.withdraw(peer, nlri, now);
                } else {
                    table.reach(peer, nlri, attribute, now);
                }
            });
            if (news.endOfRib) {
                table.endOfRib(peer, now);
            }
        });
    }

    private synchronized Map<String, News> take() {
        Map<String, News> taken = waiting;
        waiting = new LinkedHashMap<>();
        return taken;
    }

    private News of(String peer) {
        return waiting.computeIfAbsent(peer, any -> new News());
    }
}
