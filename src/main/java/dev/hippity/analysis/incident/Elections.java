package dev.hippity.analysis.incident;

import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** LANs that have a new DIS. That is an incident only if nothing else explains it. */
final class Elections {
    /** A LAN that has just come up may elect several in turn. */
    private static final Duration FORMING = ofSeconds(60);

    private static final int MOST = 10_000;

    private record Election(String was, String is, Evidence evidence) {}

    private final Map<String, Election> waiting = new LinkedHashMap<>();
    private final Map<String, Instant> joined = new LinkedHashMap<>();
    private final FaultList faults;

    Elections(FaultList faults) {
        this.faults = faults;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** A router's link to a LAN has come up. */
    void joined(String lan, Instant time) {
        joined.values().removeIf(then -> !Evidence.isWithin(FORMING, then, time));
        if (joined.size() < MOST) {
            joined.putIfAbsent(lan, time);
        }
    }

    /** By the IDs of the two pseudonodes. */
    void add(String was, String is, Evidence evidence) {
        Election known = waiting.size() < MOST ? waiting.putIfAbsent(is, new Election(was, is, evidence)) : null;
        if (known != null) {
            known.evidence.add(evidence);
        }
    }

    /** {@code inDoubt} are the routers whose links await a verdict. */
    void judge(Network now, Instant time, Predicate<String> inDoubt) {
        var verdicts = new ArrayList<Fault>();
        for (Election election : List.copyOf(waiting.values())) {
            List<String> routers = Stream.of(election.was, election.is)
                    .map(lan -> Network.id(lan).system().toString())
                    .toList();
            // A DIS that still lists the LAN that it has lost may be dead.
            int claim = now.link(routers.get(0) + "-" + election.was);
            boolean silent = claim >= 0
                    && !now.isDown(now.source(claim))
                    && !now.links().get(claim).source().reports().isEmpty();
            if (routers.stream().anyMatch(inDoubt)
                    || (silent && !election.evidence.isOlderThan(Loss.DIS_PATIENCE, time))) {
                continue;
            }
            waiting.remove(election.is);
            Optional<Fault> cause = faults.recent(FaultList.FLAP, time)
                    .filter(fault -> fault.isOpen() || fault.isRecent(FaultList.AFTERMATH, time))
                    .filter(fault -> fault.kind() != ChangeKind.DESIGNATED_ROUTER_CHANGED
                            && !fault.only(Subject.Cut.class).isEmpty())
                    .filter(fault -> fault.isAt(election.was)
                            || fault.isAt(election.is)
                            || routers.stream().anyMatch(fault::isOf)
                            || fault.only(Subject.Cut.class).stream()
                                    .anyMatch(cut -> cut.link().leadsToLan() && routers.contains(cut.node())))
                    .findFirst();
            Instant formed = joined.get(election.was);
            if (cause.isPresent()) {
                election.evidence.changes().forEach(change -> faults.attach(cause.get(), change));
            } else if (formed != null && Evidence.isWithin(FORMING, formed, time)) {
                joined.put(election.is, formed);
            } else {
                joined.remove(election.is);
                List<String> names = routers.stream()
                        .map(router -> now.name(Network.id(router)))
                        .toList();
                String text = "A LAN has a new DIS: " + names.get(1) + " in place of " + names.get(0);
                verdicts.add(new Fault(
                        ChangeKind.DESIGNATED_ROUTER_CHANGED,
                        List.of(new Subject.Happening(election.is, text)),
                        election.evidence,
                        1));
            }
        }
        faults.report(verdicts, verdict -> Optional.empty(), now, time);
    }

    /** Its LAN has dissolved a moment ago, or its routers list a pseudonode that has yet to list them all. */
    static boolean mayBeElection(Loss loss, Network now, Instant time) {
        LinkRef link = loss.link();
        int lan = now.index(Network.id(link.target()));
        if (!link.leadsToLan() || loss.isBack(now)) {
            return false;
        }
        Network before = loss.evidence().before();
        boolean successor = Stream.concat(Stream.of(link.source()), link.peers().stream())
                .map(router -> now.index(Network.id(router)))
                .filter(router -> router >= 0)
                .flatMap(router -> now.linksAt(router).stream())
                .anyMatch(each -> !now.isRouter(now.target(each))
                        && before != null
                        && !wasListed(now.links().get(each), before));
        boolean dissolved = lan < 0
                || now.linksAt(lan).stream().filter(now::isTwoWay).count()
                        <= link.peers().size() / 2;

        return (successor && !link.isOfDis())
                || ((successor || (dissolved && link.peers().size() > 1))
                        && !loss.evidence().isOlderThan(Loss.MOMENT, time));
    }

    /** Its LAN's two pseudonodes are as they were, but can no longer be told to be one LAN. */
    static boolean isOnlyShownApart(Loss loss, Network now) {
        Link link = now.links().get(loss.link().find(now));
        Network before = loss.evidence().before();
        int lan = now.index(Network.id(loss.link().target()));
        return before != null
                && !link.id().equals(loss.link().id())
                && wasListed(link, before)
                && lan >= 0
                && now.linksAt(lan).stream().anyMatch(now::isTwoWay);
    }

    /** A level 1 pseudonode that went by its twin's ID gets its own when it is deserted, and is no successor for that. */
    private static boolean wasListed(Link toLan, Network before) {
        int router = before.index(toLan.source().node());
        return before.link(toLan.id()) >= 0
                || (router >= 0
                        && before.linksAt(router).stream()
                                .flatMap(link -> before.links().get(link).source().reports().stream())
                                .anyMatch(report ->
                                        report.neighbour().equals(toLan.target().node())));
    }
}
