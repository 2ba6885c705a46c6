package dev.hippity.engine.isis.instance;

import static dev.hippity.engine.isis.instance.TunnelGraph.roots;
import static dev.hippity.engine.isis.instance.TunnelGraph.routes;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.OsiPrefix;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.instance.DrawnIp.Draw;
import dev.hippity.engine.isis.instance.TunnelGraph.Way;
import dev.hippity.engine.isis.spf.Advert;
import dev.hippity.engine.isis.spf.Adverts;
import dev.hippity.engine.isis.spf.Attachment;
import dev.hippity.engine.isis.spf.Node;
import dev.hippity.engine.isis.spf.ShortestPaths;
import dev.hippity.engine.isis.spf.Spf;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routers of one area that only tunnels attach (7.2.9.2). Their bit is a default route for IP that leads nowhere. */
final class TunnelAttachment {
    private final TunnelGraph level2;
    private final List<AreaAddress> areas;
    private final List<ShortestPaths.Seed> exits;
    private final ShortestPaths attached;
    private final ShortestPaths attachedAnyway;

    TunnelAttachment(TunnelGraph level2, List<AreaAddress> areas) {
        this.level2 = level2;
        this.areas = areas;
        exits = roots(level2.routers().filter(this::isExit).toList());
        attached = level2.with(way -> true).towards(exits);
        attachedAnyway = level2.with(level2::mayLoseIp).towards(exits);
    }

    private boolean isExit(Node node) {
        return Attachment.leadsOut(node.areas(), node.isOverloaded(TopologyId.STANDARD), areas)
                || TunnelGraph.adverts(node).stream()
                        .anyMatch(each -> each.reach().destination() instanceof OsiPrefix);
    }

    /** Those of them that route IP, and that this router reaches. */
    List<Node> borders(Node from) {
        ShortestPaths paths = level2.with(way -> true).from(roots(List.of(from)));
        return level2.routers()
                .filter(node -> paths.reaches(node.index())
                        && attached.reaches(node.index())
                        && !attachedAnyway.reaches(node.index())
                        && !Collections.disjoint(node.areas(), areas)
                        && TunnelGraph.routesIp(node))
                .toList();
    }

    /** Whether a way out of the area lies beyond it. */
    boolean leadsOut(Way way) {
        return level2.avoiding(way.from()).towards(exits).reaches(way.to().index());
    }

    /** A level 1 router that would follow a border's bit: it is not attached, and nobody offers it a default route. */
    @Nullable
    Draw follower(Node border, TunnelGraph level1) {
        Node inside = level1.router(border.id());
        if (inside == null) {
            return null;
        }
        Spf spf = level1.with(level1::mayLoseIp);
        ShortestPaths towards = spf.towards(roots(List.of(inside)));
        for (IpFamily family : IpFamily.values()) {
            IpPrefix everything = IpPrefix.defaultRoute(family);
            var offering = new ArrayList<Node>();
            for (Advert each = level1.topology().adverts(everything); each != null; each = each.next()) {
                if (!Adverts.isImpliedDefault(each.reach())) {
                    offering.add(each.node());
                }
            }
            ShortestPaths served = level1.with(way -> false).towards(roots(offering));
            Optional<Node> follower = level1.routers()
                    .filter(node -> routes(inside, family) && routes(node, family) && !isAttached(node))
                    .filter(node -> towards.reaches(node.index()) && !served.reaches(node.index()))
                    .findFirst();
            if (follower.isPresent()) {
                return new Draw(follower.get().id().system(), everything);
            }
        }
        return null;
    }

    private boolean isAttached(Node atLevel1) {
        Node node = level2.router(atLevel1.id());
        return node != null && attached.reaches(node.index());
    }
}
